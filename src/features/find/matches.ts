// The matches in one text that stand in MECE.
import type { Span } from '../../codec/decode/scanner';
import { rivalOf, SCHEMES, type Scheme } from '../../codec/format/schemes';
import type { Text } from '../../codec/strings/chunks';
import { writtenAt, type Judgement } from '../../recognition/findings';
import { REACH } from '../../recognition/passages';
import { schemeOfWhole } from '../../recognition/whole';
import { holdsEncodedWords } from '../../recognition/words';
import { Query } from './query';

const STRIDE = 128 * 1024;
const CANDIDATES_PER_STEP = 16;

export interface Match extends Span {
  readonly scheme: Scheme;
  /** Whether all the text around it is MECE too. */
  readonly isAmidMece: boolean;
}

/** In order, with no overlap. Yields undefined after each small step, so that the caller can pause. */
export function* matchesIn(
  text: Text,
  query: Query,
  judgement: Judgement,
): Generator<Match | undefined> {
  const { scheme: active, reason, written = [] } = judgement;
  // Most files have no candidate, and need not be judged.
  let whole: { scheme: Scheme | undefined } | undefined;

  function judgeMatch(
    part: string,
    offset: number,
    span: Span,
    scheme: Scheme,
  ): 'known' | 'evident' | undefined {
    const known = writtenAt(written, offset + span.start);
    if (known) return known.scheme === scheme ? 'known' : undefined;
    whole ??= { scheme: schemeOfWhole(text, judgement) };
    if (scheme !== whole.scheme)
      return holdsEncodedWords(part, span, scheme, active) ? 'evident' : undefined;
    return scheme === active || !holdsEncodedWords(part, span, active, active)
      ? 'known'
      : undefined;
  }

  let taken = 0;
  let candidates = 0;
  for (let from = 0; from < text.length; from += STRIDE) {
    const offset = Math.max(0, from - REACH);
    const part = text.slice(offset, from + STRIDE + query.reach + REACH);
    const mayBeIn = (scheme: Scheme): boolean =>
      scheme === active ||
      (reason !== 'signature' &&
        (scheme === rivalOf(active) ||
          part.includes(scheme.signatures.text) ||
          written.length > 0));

    const found: Match[] = [];
    for (const scheme of Object.values(SCHEMES).filter(mayBeIn)) {
      for (let at = from - offset; ; at++) {
        at = query.nextCandidate(part, at, scheme);
        if (at < 0 || offset + at >= from + STRIDE) break;
        const span = query.matchAt(part, at, scheme);
        const verdict = span && judgeMatch(part, offset, span, scheme);
        if (verdict)
          found.push({
            start: offset + at,
            end: offset + span.end,
            scheme,
            isAmidMece: verdict === 'known',
          });
        if (++candidates % CANDIDATES_PER_STEP === 0) yield undefined;
      }
    }
    for (const match of found.sort((a, b) => a.start - b.start)) {
      if (match.start < taken) continue;
      taken = match.end;
      yield match;
    }
    yield undefined;
  }
}
