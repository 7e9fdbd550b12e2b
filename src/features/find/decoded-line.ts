import { Reader, unescape } from '../../codec/decode/unescape';
import type { Text } from '../../codec/strings/chunks';
import { holdsEncodedWords } from '../../recognition/words';
import type { Match } from './matches';

/** In characters. A row shows little more, and the match must be in it. */
const BEFORE = 30;
const AFTER = 100;
/** More than a character takes, so that a sequence which is cut in two stays out of sight. */
const SYMBOLS = 16;

/** The line of a match as it reads once decoded. Among other text, only encoded words are. */
export function decodedLine(text: Text, { start, end, scheme, isAmidMece }: Match): string {
  const offset = Math.max(0, start - BEFORE * SYMBOLS);
  const near = text.slice(offset, end + AFTER * SYMBOLS);
  const reader = Reader.of(scheme);
  const read = (from: number, to: number): string => {
    const symbols = near.slice(from, to);
    if (isAmidMece) return unescape(symbols, reader);
    return symbols.replace(/(?:=?\r?\n(?=U[YZ]|z[89])|[^\W_])+/gi, (word: string, at: number) => {
      const span = { start: from + at, end: from + at + word.length };
      return holdsEncodedWords(near, span, scheme, scheme) ? unescape(word, reader) : word;
    });
  };
  const before = Array.from(
    read(0, start - offset)
      .split(/[\r\n]/)
      .pop()
      ?.trimStart() ?? '',
  );
  const after = Array.from(read(end - offset, near.length).split(/[\r\n]/, 1)[0]);
  return [
    before.length > BEFORE ? '…' : '',
    ...before.slice(-BEFORE),
    // Joined anew, as a slice would keep all of its file in memory.
    ...Array.from(unescape(near.slice(start - offset, end - offset), reader)),
    ...after.slice(0, AFTER),
    after.length > AFTER ? '…' : '',
  ].join('');
}
