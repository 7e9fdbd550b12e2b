// Lists the problems of a document that are worth reporting. If it is MECE throughout, that is all
// of them. Otherwise it is those inside sure strings, and soft breaks that were pulled apart.

import { Scanner, type Problem } from '../codec/decode/scanner';
import { foldCase, type Scheme } from '../codec/format/schemes';
import { DISPLACED_REACH, findDisplacedBreakStart } from '../codec/format/sidebands';
import { splitIntoChunks, type Text } from '../codec/strings/chunks';
import type { Span } from '../codec/strings/span';
import { findCause, type Cause } from './causes';
import type { Judgement } from './judgement';
import { findStrings, overlap } from './strings';
import { findSuspectSpans } from './suspects';

export interface Finding extends Problem {
  readonly cause: Cause;
  readonly scheme: Scheme;
  /** False if it is only worth a hint. */
  readonly isSure: boolean;
}

/** Yields the findings, and undefined between steps, so that the caller can pause. */
export function* listFindings(text: Text, judgement: Judgement): Generator<Finding | undefined> {
  const { scheme, reason, isScratch, written = [] } = judgement;
  const describe = (problem: Problem, scheme: Scheme, isSure: boolean): Finding => ({
    ...problem,
    cause: findCause(text, problem, scheme),
    scheme,
    isSure,
  });
  const all = { start: 0, end: text.length };
  if (reason) {
    for (const problem of findProblems(text, all, scheme)) {
      // A text that only looks encoded may be a list of strings, each with its own signature.
      const isHarmless =
        problem &&
        ((reason === 'evidence' && startsWord(text, problem)) ||
          written.some((span) => span.scheme !== scheme && overlap(span, problem)));
      yield problem && !isHarmless ? describe(problem, scheme, true) : undefined;
    }
    return;
  }

  const reported = new Set<number>();
  let hasSoftBreakTag = false;
  let done = 0;
  for (const suspects of findSuspectSpans(text, scheme)) {
    for (const { start, end } of suspects) {
      const symbols = foldCase(text.slice(Math.max(0, start - 1), end), scheme);
      hasSoftBreakTag ||= symbols.includes(scheme.softBreakTags.lf);
      const strings = end > done ? findStrings(text, { start, end }, judgement) : [];
      for (const string of strings.filter(({ isSure }) => isSure)) {
        for (const problem of findProblems(text, string, string.scheme)) {
          const isNew = problem && !reported.has(problem.end);
          if (problem) reported.add(problem.end);
          yield isNew ? describe(problem, string.scheme, true) : undefined;
        }
        done = string.end;
      }
      yield undefined;
    }
    yield undefined;
  }
  if (!isScratch && !hasSoftBreakTag) return;
  for (const problem of findProblems(text, all, scheme)) {
    const isNew = problem && !reported.has(problem.end) && !startsWord(text, problem);
    const isSure = !!isNew && isBrokenWrapping(text, problem, scheme);
    yield isNew && (isSure || isScratch) ? describe(problem, scheme, isSure) : undefined;
  }
}

function* findProblems(text: Text, span: Span, scheme: Scheme): Generator<Problem | undefined> {
  const problems: Problem[] = [];
  const scanner = new Scanner(scheme, { problem: (problem) => problems.push(problem) });
  for (const { chunk, last } of splitIntoChunks(text, span)) {
    scanner.write(chunk, last);
    for (const { code, start, end } of problems.splice(0)) {
      yield { code, start: span.start + start, end: span.start + end };
    }
    yield undefined;
  }
}

/** Whether the problem is a signature at the start of a word, where it signs that word alone. */
function startsWord(text: Text, { code, start }: Problem): boolean {
  return (
    code === 'misplaced-signature' && !/[^\W_]/.test(text.slice(Math.max(0, start - 1), start))
  );
}

/**
 * Whether the problem is a displaced soft break inside a word. A line `country =` before `UY` is
 * not.
 */
function isBrokenWrapping(text: Text, { end }: Problem, scheme: Scheme): boolean {
  const offset = Math.max(0, end - DISPLACED_REACH - 1);
  const near = text.slice(offset, end + 1);
  const start = findDisplacedBreakStart(near, end - offset, scheme);
  return (
    near[start] === '=' &&
    /\w/.test(near.charAt(start - 1)) &&
    /[\w ]/.test(near.charAt(end - offset))
  );
}
