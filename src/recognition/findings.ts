// Says which problems of a document are reported.
import { LONGEST_TOKEN } from '../codec/decode/reader';
import { Scanner, type Problem } from '../codec/decode/scanner';
import { rivalOf, type Scheme } from '../codec/format/schemes';
import { DISPLACED_REACH, startOfDisplacedBreak } from '../codec/format/sidebands';
import { chunksOf, type Text } from '../codec/strings/chunks';
import type { Span } from '../codec/strings/span';
import { causeOf, type Cause } from './causes';
import type { Judgement } from './judgement';
import { findStringsInSteps, overlap } from './strings';

export interface Finding extends Problem {
  readonly cause: Cause;
  readonly scheme: Scheme;
  /** False if it is only worth a hint. */
  readonly isSure: boolean;
}

/** Yields undefined after each small step too, so that the caller can pause. */
export function* findingsIn(text: Text, judgement: Judgement): Generator<Finding | undefined> {
  const { scheme, reason, isScratch, written = [] } = judgement;
  const describe = (problem: Problem, scheme: Scheme, isSure: boolean): Finding => ({
    ...problem,
    cause: causeOf(text, problem, scheme),
    scheme,
    isSure,
  });
  const all = { start: 0, end: text.length };
  if (reason) {
    for (const problem of findProblems(text, all, scheme)) {
      // Where only the evidence speaks, the text may be a list of strings, each with a signature.
      const isExcused =
        problem &&
        ((reason === 'evidence' && startsWord(text, problem)) ||
          written.some((span) => span.scheme !== scheme && overlap(span, problem)));
      yield problem && !isExcused ? describe(problem, scheme, true) : undefined;
    }
    return;
  }

  const reported = new Set<number>();
  const mayBeDamaged = (part: Span): boolean =>
    [scheme, rivalOf(scheme)].some((each) => hasProblem(text, part, each));
  for (const { strings } of findStringsInSteps(text, all, judgement, mayBeDamaged)) {
    for (const string of strings.filter(({ isSure }) => isSure)) {
      for (const problem of findProblems(text, string, string.scheme)) {
        if (problem) reported.add(problem.end);
        yield problem && describe(problem, string.scheme, true);
      }
    }
    yield undefined;
  }
  for (const problem of findProblems(text, all, scheme)) {
    const isNew = problem && !reported.has(problem.end) && !startsWord(text, problem);
    const isSure = !!isNew && isBrokenWrapping(text, problem, scheme);
    yield isNew && (isSure || isScratch) ? describe(problem, scheme, isSure) : undefined;
  }
}

function* findProblems(text: Text, span: Span, scheme: Scheme): Generator<Problem | undefined> {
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

function hasProblem(text: Text, { start, end }: Span, scheme: Scheme): boolean {
  const wider = { start: Math.max(0, start - LONGEST_TOKEN), end };
  for (const problem of findProblems(text, wider, scheme)) if (problem) return true;
  return false;
}

/** Whether the problem is a signature at the start of a word, where it signs that word alone. */
function startsWord(text: Text, { code, start }: Problem): boolean {
  return (
    code === 'misplaced-signature' && !/[^\W_]/.test(text.slice(Math.max(0, start - 1), start))
  );
}

/** Whether the problem is a displaced soft break in mid-word: unlike `country =`, then `UY`. */
function isBrokenWrapping(text: Text, { end }: Problem, scheme: Scheme): boolean {
  const offset = Math.max(0, end - DISPLACED_REACH - 1);
  const near = text.slice(offset, end + 1);
  const start = startOfDisplacedBreak(near, end - offset, scheme);
  return (
    near[start] === '=' &&
    /\w/.test(near.charAt(start - 1)) &&
    /[\w ]/.test(near.charAt(end - offset))
  );
}
