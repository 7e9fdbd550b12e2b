// Finds the first place in encoded text where decoding loses something.
import { Scanner, type Problem } from '../../codec/decode/scanner';
import type { ProblemCode } from '../../codec/errors';
import { forEachText, readHeader } from '../../codec/file/charsets';
import type { Signature } from '../../codec/format/sidebands';
import type { Steps } from '../../text/steps';

export interface Damage {
  /** Zero-based, like `column`. */
  readonly line: number;
  readonly column: number;
  readonly symbols: string;
}

/** The problems that lose text, with the most serious first. */
const LOSSES: readonly ProblemCode[] = [
  'invalid-sequence',
  'misplaced-signature',
  'lone-surrogate',
];

/** @param readChunks Passes all of the text to `take`, a chunk at a time. It is called twice. */
export function* findDamage(
  readChunks: (take: (chunk: string, last: boolean) => string) => Steps<unknown>,
  { scheme, content }: Signature,
): Steps<Damage | undefined> {
  const firsts = new Map<ProblemCode, Problem>();
  const noteFirst = (problem: Problem): unknown =>
    firsts.set(problem.code, firsts.get(problem.code) ?? problem);
  const scanner = new Scanner(scheme, { problem: noteFirst }, content);
  yield* readChunks((chunk, last) => {
    scanner.write(chunk, last);
    return '';
  });
  const problem = LOSSES.map((code) => firsts.get(code)).find(Boolean);
  if (!problem) return undefined;

  let [offset, line, column, symbols] = [0, 0, 0, ''];
  yield* readChunks((chunk) => {
    const [start, end] = [problem.start, problem.end].map((each) => Math.max(0, each - offset));
    const rows = chunk.slice(0, start).split('\n');
    line += rows.length - 1;
    column = (rows.length > 1 ? 0 : column) + rows[rows.length - 1].length;
    symbols += chunk.slice(start, end);
    offset += chunk.length;
    return '';
  });
  return { line, column, symbols };
}

/** @param unsigned How to read a file that has no signature. */
export function findDamageInFile(
  bytes: Uint8Array,
  unsigned: Signature,
): Steps<Damage | undefined> {
  const { charset, bomLength, signature } = readHeader(bytes);
  const body = bytes.subarray(bomLength);
  return findDamage((take) => forEachText(body, charset, take), signature ?? unsigned);
}
