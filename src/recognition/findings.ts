// What is known of a document, and which of its problems are therefore reported.
import { Scanner, scanText, type Problem, type Span } from '../codec/decode/scanner';
import type { Scheme } from '../codec/format/schemes';
import { chunksOf, type Text } from '../codec/strings/chunks';
import { causeOf, type Cause } from './causes';
import { isSurelyEncoded, isWrappedByEncoder, REACH } from './passages';
import { runAround } from './runs';

/** Text that the extension has encoded. */
export interface Written extends Span {
  readonly scheme: Scheme;
}

export interface Judgement {
  readonly scheme: Scheme;
  /** Why all of the document is read as MECE, if it is. */
  readonly reason?: 'signature' | 'language' | 'request' | 'evidence' | undefined;
  /** People try things out in it, so a problem is worth a hint without evidence. */
  readonly isScratch?: boolean;
  readonly written?: readonly Written[];
}

export interface Finding extends Problem {
  readonly cause: Cause;
  readonly scheme: Scheme;
  /** False if it is only worth a hint. */
  readonly isSure: boolean;
}

/** Yields undefined after each small step too, so that the caller can pause. */
export function* findingsIn(text: Text, judgement: Judgement): Generator<Finding | undefined> {
  const { scheme, reason, isScratch, written = [] } = judgement;
  const found = (problem: Problem, scheme: Scheme, isSure: boolean): Finding => ({
    ...problem,
    cause: causeOf(text, problem, scheme),
    scheme,
    isSure,
  });
  const isOneText = reason !== undefined && reason !== 'evidence';
  for (const span of written) {
    for (const problem of problemsIn(text, span, span.scheme)) {
      yield problem && found(problem, span.scheme, true);
    }
  }
  for (const problem of problemsIn(text, { start: 0, end: text.length }, scheme)) {
    if (
      !problem ||
      writtenAt(written, problem.end - 1) ||
      (!isOneText && signsItsWord(text, problem))
    ) {
      yield undefined;
    } else {
      const isSure = reason !== undefined || hasEvidence(text, problem, scheme);
      yield isSure || isScratch ? found(problem, scheme, isSure) : undefined;
    }
  }
}

export function writtenAt(written: readonly Written[], offset: number): Written | undefined {
  return written.find(({ start, end }) => start <= offset && offset < end);
}

function* problemsIn(text: Text, span: Span, scheme: Scheme): Generator<Problem | undefined> {
  const problems: Problem[] = [];
  const scanner = new Scanner(scheme, { problem: (problem) => problems.push(problem) });
  for (const { chunk, last } of chunksOf(text, span)) {
    scanner.write(chunk, last);
    for (const { code, start, end } of problems.splice(0)) {
      yield { code, start: span.start + start, end: span.start + end };
    }
    yield undefined;
  }
}

/** Among other text, each encoded word stands by itself and may have a signature of its own. */
function signsItsWord(text: Text, { code, end }: Problem): boolean {
  if (code !== 'misplaced-signature') return false;
  const before = text.slice(Math.max(0, end - REACH), end);
  const word = before.slice(runAround(before, before.length, /[^\W_]/).start);
  return scanText(word, undefined).problems.at(-1)?.end !== word.length;
}

function hasEvidence(text: Text, { start, end }: Problem, scheme: Scheme): boolean {
  const from = Math.max(0, start - REACH);
  const span = { start: start - from, end: end - from };
  const near = text.slice(from, end + REACH);
  return isWrappedByEncoder(near, span.end, scheme) || isSurelyEncoded(near, span, scheme);
}
