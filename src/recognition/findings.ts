// Lists the problems in a document that are worth reporting. If the document is entirely MECE, that
// is all of them. Otherwise it is those inside sure strings, and displaced soft breaks.

import { Scanner, type Problem } from '../codec/decode/scanner';
import { getOtherScheme, type Scheme } from '../codec/format/schemes';
import { DISPLACED_REACH, findDisplacedBreakStart } from '../codec/format/sidebands';
import type { Steps } from '../text/steps';
import { splitIntoChunks, type Text } from '../text/chunks';
import { findOverlapping } from '../text/span';
import { findCause, type Cause } from './causes';
import type { Classification } from './classification';
import type { EncodedString } from './encoded-string';
import { findStringsAround } from './strings';
import { maskEscapes } from './wrapped-value';

export interface Finding extends Problem {
  readonly cause: Cause;
  readonly scheme: Scheme;
  /** False for a problem in a scratch document that may well be ordinary text. */
  readonly isSure: boolean;
}

/** @param limit The search stops at this many sure findings. It also limits the uncertain ones. */
export function* listFindings(
  text: Text,
  classification: Classification,
  limit = Infinity,
): Steps<Finding[]> {
  const { scheme, written = [] } = classification;
  const reason = classification.kind === 'whole' && classification.reason;
  const isScratch = classification.kind === 'strings' && classification.isScratch;
  const sure: Finding[] = [];
  const uncertain: Finding[] = [];
  const reported = new Set<number>();
  const add = (list: Finding[], problem: Problem, scheme: Scheme): void => {
    if (list.length >= limit || reported.has(problem.end)) return;
    reported.add(problem.end);
    list.push({
      ...problem,
      cause: findCause(text, problem, scheme),
      scheme,
      isSure: list === sure,
    });
  };

  // A text that only looks encoded may be a list of strings, each with its own signature.
  const isHarmless = (problem: Problem): boolean =>
    (reason === 'evidence' && startsWord(text, problem)) ||
    findOverlapping(written, problem).some((span) => span.scheme !== scheme);

  const schemes = reason ? [scheme] : [scheme, getOtherScheme(scheme)];
  const scanners = schemes.map(createProblemScanner);
  let [done, searched] = [0, 0];
  for (const { chunk, last } of splitIntoChunks(text)) {
    const [problems, inOtherScheme = []] = scanners.map((scan) => scan(chunk, last));
    if (reason) {
      for (const problem of problems) if (!isHarmless(problem)) add(sure, problem, scheme);
    } else {
      // Most text has no problem under either scheme, and needs no search for strings.
      const places = [...problems, ...inOtherScheme]
        .filter(({ end }) => end > searched)
        .map(({ end }) => ({ start: end - 1, end }))
        .sort((a, b) => a.end - b.end);
      for (const string of yield* findStringsAround(text, places, classification)) {
        searched = string.end;
        if (string.isSure)
          for (const each of scanString(text, string)) add(sure, each, string.scheme);
        yield done / text.length;
      }
      for (const problem of problems) {
        if (isBrokenWrapping(text, problem, scheme)) add(sure, problem, scheme);
        else if (isScratch && !startsWord(text, problem)) add(uncertain, problem, scheme);
      }
    }
    if (sure.length >= limit) break;
    done += chunk.length;
    yield done / text.length;
  }
  return [...sure, ...uncertain];
}

/** @returns A function that scans the next chunk of a text, and returns the new problems. */
function createProblemScanner(scheme: Scheme): (chunk: string, last: boolean) => Problem[] {
  const problems: Problem[] = [];
  const scanner = new Scanner(scheme, { problem: (problem) => problems.push(problem) });
  return (chunk, last) => {
    scanner.write(chunk, last);
    return problems.splice(0);
  };
}

function scanString(text: Text, { start, end, scheme, value }: EncodedString): Problem[] {
  return createProblemScanner(scheme)(maskEscapes(text.slice(start, end), value?.form), true).map(
    (problem) => ({
      code: problem.code,
      start: start + problem.start,
      end: start + problem.end,
    }),
  );
}

/** Whether the problem is a signature at the start of a word, which applies to that word only. */
function startsWord(text: Text, { code, start }: Problem): boolean {
  return (
    code === 'misplaced-signature' && !/[^\W_]/.test(text.slice(Math.max(0, start - 1), start))
  );
}

/** Whether the problem is a displaced soft break inside a word, unlike `country =` above `UY`. */
function isBrokenWrapping(text: Text, { code, end }: Problem, scheme: Scheme): boolean {
  if (code !== 'invalid-sequence') return false;
  const offset = Math.max(0, end - DISPLACED_REACH - 1);
  const near = text.slice(offset, end + 1);
  const start = findDisplacedBreakStart(near, end - offset, scheme);
  return (
    near[start] === '=' &&
    /\w/.test(near.charAt(start - 1)) &&
    /[\w ]/.test(near.charAt(end - offset))
  );
}
