// Checks each rewrite of MECE before it is written: a view's save, Edit Decoded and quick fixes.
//
// A rewrite makes several attempts, from the smallest change to the widest. Each is decoded and
// compared with the intended text, and the first that matches is used. If none matches, nothing is
// written.
import { decodeInSteps } from '../../codec/decode/decoder';
import { Reader } from '../../codec/decode/reader';
import { scanText } from '../../codec/decode/scanner';
import { unescape } from '../../codec/decode/unescape';
import { escapeAll, getLastCharacter } from '../../codec/encode/neighbours';
import { readSignature, type Signature } from '../../codec/format/sidebands';
import { runToEnd, type Steps } from '../../text/steps';
import type { Edit } from '../../text/edits';
import { formatCodePoint } from '../../text/utf16';

/** A result would not decode to the intended text. The message is a sentence that says why. */
export class ReadBackError extends Error {}

/**
 * @param attempts Each one makes a result and decodes it, or throws `ReadBackError`.
 * @throws ReadBackError if no attempt decodes to `intended`.
 */
export function* chooseByReadingBack<Result>(
  attempts: readonly Steps<{ result: Result; readBack: string }>[],
  intended: string,
): Steps<Result> {
  let failure = new ReadBackError('The encoded result would not decode back to your text.');
  for (const attempt of attempts) {
    try {
      const { result, readBack } = yield* attempt;
      if (readBack === intended) return result;
    } catch (error) {
      if (!(error instanceof ReadBackError)) throw error;
      failure = error;
    }
  }
  throw failure;
}

/** How many characters on each side of an edit can affect how it decodes, with room to spare. */
export const READ_BACK_REACH = 16;

/** The MECE on each side of an edit, up to `READ_BACK_REACH`, with its scheme and content. */
export interface Surroundings extends Signature {
  readonly left: string;
  readonly right: string;
}

/**
 * Checks an edit inside other MECE. If the edit would form a sequence with the text next to it, it
 * is widened to escape the adjacent character on the right, on the left, or on both sides.
 * @param meant What the edit's text should decode to.
 * @throws ReadBackError
 */
export function checkEdit(edit: Edit, intended: string, surroundings: Surroundings): Edit {
  const { left, right, scheme, content } = surroundings;
  const reader = Reader.of(scheme);
  const nonByte =
    content === 'bytes' ? /[^\0-\xff]/u.exec(intended)?.[0].codePointAt(0) : undefined;
  if (nonByte !== undefined) {
    throw new ReadBackError(
      `This text is encoded as bytes, and ${formatCodePoint(nonByte)} is not a byte. Use only characters up to U+00FF.`,
    );
  }

  // The leading space stops the scanner from treating a signature here as the document's own.
  const countProblems = (text: string): number =>
    scanText(` ${text}`, scheme, content).problems.length;
  const problemsApart = countProblems(left) + countProblems(edit.text) + countProblems(right);

  function* widen(before: string, after: string): Steps<{ result: Edit; readBack: string }> {
    const text = escapeAll(before, scheme) + edit.text + escapeAll(after, scheme);
    const all = left.slice(0, left.length - before.length) + text + right.slice(after.length);
    const signature = left.length < READ_BACK_REACH ? readSignature(all) : undefined;
    const gainsSignature = signature && !readSignature(left + edit.text);
    if (gainsSignature || countProblems(all) > problemsApart) {
      throw new ReadBackError('The result would change how the text next to it is decoded.');
    }
    const readBack = yield* decodeInSteps(all, signature?.scheme ?? scheme);
    const result = { start: edit.start - before.length, end: edit.end + after.length, text };
    return { result, readBack };
  }

  const [last, next] = [getLastCharacter(left), Array.from(right.slice(0, 2)).at(0) ?? ''];
  const attempts = [widen('', ''), widen('', next), widen(last, ''), widen(last, next)];
  return runToEnd(
    chooseByReadingBack(attempts, unescape(left, reader) + intended + unescape(right, reader)),
  );
}
