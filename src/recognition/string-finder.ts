// Finds the encoded strings in one excerpt of ordinary text.
//
// 1. Each field that holds a sequence is divided into candidates, once under each scheme.
// 2. Where candidates of the two schemes overlap, the one with more evidence wins.
// 3. A candidate that is not sure by itself gains or loses evidence by its column.
import { Reader } from '../codec/decode/reader';
import { getOtherScheme, type Scheme } from '../codec/format/schemes';
import { readSignature } from '../codec/format/sidebands';
import type { Span } from '../codec/strings/span';
import { CandidateFinder, type Candidate } from './candidates';
import { describePlace, weighColumn } from './columns';
import { LIKELY, ORDINARY, SURE } from './evidence';
import { findField, type Field } from './fields';
import { SEQUENCE_END } from './sequence-end';

/** How much text is needed on each side of a string. */
export const CONTEXT_REACH = 2000;
/**
 * How far away a neighbour in the same column may be. The excerpt's first and last lines are
 * incomplete.
 */
const COLUMN_REACH = 1700;

/** Evidence that differs by less than this is a tie, which the active profile's scheme wins. */
const TIE_BITS = 2;

/** What one call of an encoder could have written. */
export interface EncodedString extends Span {
  readonly scheme: Scheme;
  /** False if it is only likely, which is enough for a hover but not for what shows unasked. */
  readonly isSure: boolean;
}

export class StringFinder {
  private readonly finders: readonly CandidateFinder[];
  private readonly candidatesByField = new Map<number, Candidate[]>();
  private columns: Map<Candidate, Candidate[]> | undefined;

  constructor(
    private readonly text: string,
    private readonly active: Scheme,
  ) {
    this.finders = [active, getOtherScheme(active)].map(
      (scheme) => new CandidateFinder(text, scheme),
    );
  }

  /** The strings that overlap the span, in order. */
  findStrings(span: Span): EncodedString[] {
    return this.findCandidates(span).flatMap((candidate) => {
      const { start, end, scheme, isDamaged } = candidate;
      if (end <= span.start || start >= span.end) return [];
      const isDoubtful = candidate.bits >= ORDINARY && candidate.bits < SURE;
      const column = isDoubtful ? weighColumn(candidate, this.findNeighbours(candidate)) : 0;
      const bits = candidate.bits + column;
      // Any acronym can pass for a damaged string, so one counts only if it is sure.
      if (isDamaged ? candidate.bits < LIKELY || bits < SURE : bits < LIKELY) return [];
      return { start, end, scheme, isSure: bits >= SURE };
    });
  }

  /** The candidates of all the fields that the span touches, in order. */
  findCandidates(span: Span): Candidate[] {
    const { text } = this;
    const candidates: Candidate[] = [];
    const limit = span.end >= text.length ? span.end : findField(text, span.end - 1).end;
    SEQUENCE_END.lastIndex = span.start > 0 ? findField(text, span.start).start : 0;
    for (let found; (found = SEQUENCE_END.exec(text)) && found.index < limit;) {
      const field = findField(text, found.index);
      for (const candidate of this.findInField(field)) {
        if (candidate.start >= (candidates.at(-1)?.end ?? 0)) candidates.push(candidate);
      }
      SEQUENCE_END.lastIndex = field.end;
    }
    return candidates;
  }

  private findInField(field: Field): Candidate[] {
    let candidates = this.candidatesByField.get(field.start);
    if (candidates) return candidates;
    const all = this.finders.flatMap((finder) => finder.findIn(field));
    if (all.length > 1) all.sort((a, b) => a.start - b.start);
    candidates = [];
    for (const candidate of all) {
      const last = candidates.at(-1);
      if (this.isFalselySigned(candidate)) continue;
      if (!last || last.end <= candidate.start) candidates.push(candidate);
      else if (this.rank(candidate) > this.rank(last))
        candidates[candidates.length - 1] = candidate;
    }
    this.candidatesByField.set(field.start, candidates);
    return candidates;
  }

  private rank({ bits, scheme }: Candidate): number {
    return bits + (scheme === this.active ? TIE_BITS : 0);
  }

  /**
   * In the middle of its output, an encoder leaves the other scheme's signature as it is. So after
   * a word and a space, `00z0quiLXtude` is case-sensitive: it has no sequence of the other kind.
   */
  private isFalselySigned({ start, symbols, scheme }: Candidate): boolean {
    const { text } = this;
    if (readSignature(symbols)?.scheme !== scheme) return false;
    const hasSequence = (each: Scheme): boolean => Reader.of(each).findNextEnd(symbols, 4) >= 0;
    const followsWord = /\w $/.test(text.slice(Math.max(0, start - 2), start));
    return followsWord && !hasSequence(scheme) && hasSequence(getOtherScheme(scheme));
  }

  private findNeighbours(candidate: Candidate): Candidate[] {
    if (!this.columns) {
      const byPlace = new Map<string, Candidate[]>();
      this.columns = new Map();
      for (const each of this.findCandidates({ start: 0, end: this.text.length })) {
        const place = describePlace(this.text, each.start);
        const column = byPlace.get(place) ?? [];
        column.push(each);
        byPlace.set(place, column);
        this.columns.set(each, column);
      }
    }
    // Copies of the candidate do not count as its neighbours, or a repeated word would confirm
    // itself.
    const bySymbols = new Map<string, Candidate>();
    for (const other of this.columns.get(candidate) ?? []) {
      if (Math.abs(other.start - candidate.start) < COLUMN_REACH)
        bySymbols.set(other.symbols, other);
    }
    bySymbols.delete(candidate.symbols);
    return [...bySymbols.values()];
  }
}
