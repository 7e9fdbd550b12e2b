// What the commands do at a bare cursor, without an editor.
import { decode, encode } from '../../src/codec/index.ts';
import { runToEnd } from '../../src/text/steps.ts';
import { listParts, serializeForWriting } from '../../src/conversion/serialize-changes.ts';
import { findValues, readNeighbourhood } from '../../src/syntax/neighbourhood.ts';
import { readText } from '../../src/syntax/serialize.ts';
import { chooseSyntax } from '../../src/syntax/syntaxes.ts';
import { findPlainText, findWord } from '../../src/syntax/words.ts';

/** The value at a span, as a command finds it. */
export function findValue(text, syntax, span) {
  return runToEnd(findValues(runToEnd(readNeighbourhood(text, span, syntax)), [span]))[0];
}

/**
 * Changes the text at a span, or else the plain text at a cursor.
 * @returns The new file, where the result is in it, and the character or cause of any risk.
 */
export function change(name, file, place, convert, findSpan = findPlainText) {
  const isCursor = typeof place === 'number';
  const syntax = chooseSyntax(file, name);
  const value = findValue(file, syntax, isCursor ? { start: place, end: place } : place);
  const { start, end } = isCursor ? findSpan(file, value, place) : place;
  const text = convert(readText(file.slice(start, end), value.form));
  const eol = file.includes('\r\n') ? '\r\n' : '\n';
  const source = { text: file, classification: { syntax }, eol };
  const [edit] = runToEnd(serializeForWriting(source, [{ start, end, text, value }]));
  const [part] = listParts(edit);
  const { risks = [] } = edit;
  const risk = risks.find(({ cause }) => cause !== 'formula' && cause !== 'hazard');
  return {
    file: file.slice(0, edit.start) + edit.text + file.slice(edit.end),
    span: { start: edit.start + part.start, end: edit.start + part.end },
    uncertain: risk && (risk.characters ?? risk.cause),
    isFormula: risks.some(({ cause }) => cause === 'formula'),
  };
}

/** The `▸` in the text is the cursor. */
const atMark = (name, marked, ...rest) =>
  change(name, marked.replace('▸', ''), marked.indexOf('▸'), ...rest);

export const encodeAt = (name, marked) => atMark(name, marked, (text) => encode(text));
export const decodeAt = (name, marked) => atMark(name, marked, (text) => decode(text), findWord);
/** Puts a text in place of the word at the cursor. */
export const putAt = (name, marked, text) => atMark(name, marked, () => text, findWord);
