// The rules of decoding, as docs/format.md specifies them.
import type { ProblemCode } from '../errors';
import { computeLongUnit, type Scheme } from '../format/schemes';
import { listDiscardables, type Discardable } from '../format/sidebands';
import { endsSequence, getSymbolValues, type SymbolValues } from '../format/symbols';
import { unitAt } from '../../text/utf16';

/** A sequence has up to 3 symbols before its escape symbol, and a converted soft break has 4. */
const MAX_LOOKBACK = 4;
export const LONGEST_TOKEN = MAX_LOOKBACK + 1;

/** The symbols that one escape symbol ends. Problems that need more context are `Scanner`'s job. */
export interface Token {
  readonly kind:
    | 'sequence'
    | Discardable['kind']
    | Exclude<ProblemCode, 'lone-surrogate' | 'misplaced-signature'>;
  readonly length: number;
  /** The code unit that the symbols add up to, or NaN if they are discarded. */
  readonly unit: number;
}

/** Called with the end offset of each signature and each invalid sequence that decoding drops. */
export type OnDiscard = (kind: 'signature' | 'invalid-sequence', end: number) => void;

/**
 * Reads sequences backwards from their escape symbol.
 *
 * Every sequence ends in an escape symbol, and no valid one has an escape symbol elsewhere. So the
 * meaning of a character depends only on those near it, and reading can start anywhere.
 */
export class Reader {
  private static readonly cache = new Map<Scheme, Reader>();
  readonly values: SymbolValues;
  private readonly discardables: readonly Discardable[];

  static of(scheme: Scheme): Reader {
    let reader = Reader.cache.get(scheme);
    if (!reader) Reader.cache.set(scheme, (reader = new Reader(scheme)));
    return reader;
  }

  private constructor(readonly scheme: Scheme) {
    this.values = getSymbolValues(scheme);
    this.discardables = listDiscardables(scheme);
  }

  /** Whether a sequence, valid or not, ends just before this offset. */
  endsSequenceAt(text: string, end: number): boolean {
    if (end < 2 || end > text.length) return false;
    return endsSequence(unitAt(text, end - 2), unitAt(text, end - 1), this.values);
  }

  /** Whether the text contains a sequence, valid or not. */
  hasSequence(text: string): boolean {
    return this.findNextEnd(text, 0) >= 0;
  }

  /** Returns the end of the first sequence that ends after `from`, or -1. */
  findNextEnd(text: string, from: number): number {
    const { escape } = this.values;
    for (let end = from + 1, { length } = text; end <= length; end++) {
      if (escape[unitAt(text, end - 1)] >= 0 && this.endsSequenceAt(text, end)) return end;
    }
    return -1;
  }

  /**
   * Counts the characters between the last sequence and `end`, up to `MAX_LOOKBACK`. Those could be
   * the start of a sequence that ends later, so text can be cut safely before them.
   */
  countUnusedBefore(text: string, end: number): number {
    let count = 0;
    while (count < Math.min(MAX_LOOKBACK, end) && !this.endsSequenceAt(text, end - count)) count++;
    return count;
  }

  /** Whether the offset lies inside a sequence, or inside symbols that are discarded. */
  splitsSequenceAt(text: string, offset: number): boolean {
    for (let end = offset + 1; end < offset + LONGEST_TOKEN; end++) {
      if (!this.endsSequenceAt(text, end)) continue;
      const { kind, length } = this.read(text, end);
      return kind !== 'out-of-range' && end - length < offset;
    }
    return false;
  }

  /** Reads the token that ends at an offset for which `endsSequenceAt` is true. */
  read(text: string, end: number): Token {
    const { scheme } = this;
    const { escape, first, lead, third } = this.values;
    const e = escape[unitAt(text, end - 1)];
    const before = unitAt(text, end - 2);
    if (first[before] >= 0) {
      const unit = first[before] * scheme.escapes.length + e - scheme.shortOffset;
      return { kind: unit < 0 ? 'out-of-range' : 'sequence', length: 2, unit };
    }

    const a = end < 4 ? -1 : lead[unitAt(text, end - 4)];
    const b = a < 0 ? -1 : lead[unitAt(text, end - 3)];
    if (b >= 0) {
      const unit = computeLongUnit(scheme, a, b, third[before], e);
      if (unit < 0 || unit > 0xffff) return { kind: 'out-of-range', length: 4, unit };
      return { kind: unit < scheme.shortLimit ? 'overlong' : 'sequence', length: 4, unit };
    }

    const unused = this.countUnusedBefore(text, end - 1) + 1;
    for (const { kind, symbols } of this.discardables) {
      const { length } = symbols;
      if (length <= unused && text.endsWith(symbols, end)) return { kind, length, unit: NaN };
    }
    return { kind: 'invalid-sequence', length: Math.min(4, unused), unit: NaN };
  }
}
