// What the commands do at a bare cursor, without an editor.
import { decode, encode } from '../../src/codec/index.ts';
import { findValues } from '../../src/syntax/neighbourhood.ts';
import { readText, spellInValue } from '../../src/syntax/spelling.ts';
import { chooseSyntax } from '../../src/syntax/syntaxes.ts';
import { findPlainText, findWord } from '../../src/syntax/words.ts';

/**
 * Changes the text at a span, or else the plain text at a cursor.
 * @returns The new file, where the result stands in it, and any character that is in doubt.
 */
export function change(name, file, place, convert, findSpan = findPlainText) {
  const isCursor = typeof place === 'number';
  const [value] = findValues(
    file,
    [isCursor ? { start: place, end: place } : place],
    chooseSyntax(file, name),
  );
  const { start, end } = isCursor ? findSpan(file, value, place) : place;
  const text = convert(readText(file.slice(start, end), value.form));
  const spelt = spellInValue(file, value, [{ start, end, text }]);
  return {
    file: file.slice(0, spelt.start) + spelt.text + file.slice(spelt.end),
    span: { start: spelt.start + spelt.inner.start, end: spelt.start + spelt.inner.end },
    doubtful: spelt.doubtful,
    isFormula: spelt.isFormula,
  };
}

/** The `▸` in the text is the cursor. */
const atMark = (name, marked, ...rest) =>
  change(name, marked.replace('▸', ''), marked.indexOf('▸'), ...rest);

export const encodeAt = (name, marked) => atMark(name, marked, (text) => encode(text));
export const decodeAt = (name, marked) => atMark(name, marked, (text) => decode(text), findWord);
/** Puts a text in place of the word at the cursor. */
export const putAt = (name, marked, text) => atMark(name, marked, () => text, findWord);
