// Recognises a wrapped value as one string, even if the file's syntax escapes the line ends of its
// soft breaks, as JSON does in `"one long=\nUY line"`.
import type { Scheme } from '../codec/format/schemes';
import { readText } from '../syntax/serialize';
import type { Form, Value } from '../syntax/value';
import { couldBeEncoded, hasOrdinaryWord, isEncoderOutput } from './encoder-output';

/** The tag of a soft break, after a line end that is raw or is escaped as `\n` or `&#10;`. */
const TAG = /(?:\n|\\n|&#10;)(?:U[YZ]|z[89])/;
/** A whole soft break, whose line end may be escaped in the same ways. */
const SOFT_BREAK = /=?(?:\r|\\r|&#13;)?(?:\n|\\n|&#10;)(?:U[YZ]|z[89])/g;
/** A longer value would take too long to test in one step. Its words are still recognised. */
const MAX_LENGTH = 50_000;

/** Whether the whole value is the wrapped output of an encoder of this scheme. */
export function isWrapped(text: string, { start, end, form }: Value, scheme: Scheme): boolean {
  if (!form.escapes || end - start > MAX_LENGTH || !TAG.test(text.slice(start, end))) return false;
  const symbols = readText(text.slice(start, end), form);
  const { lf, crlf } = scheme.softBreakTags;
  if (!symbols.includes(`=\n${lf}`) && !symbols.includes(`\r\n${crlf}`)) return false;
  // A built-in profile can be checked exactly. For any other, require that no word is ordinary.
  const mayBeCustom = symbols.includes(`=\n${lf}`) && couldBeEncoded(symbols, scheme);
  return isEncoderOutput(symbols, scheme) || (mayBeCustom && !hasOrdinaryWord(symbols, scheme));
}

/**
 * Masks a string's syntax escapes and escaped soft breaks with underscores, so that they are not
 * mistaken for symbols. All offsets stay the same.
 */
export function maskEscapes(raw: string, { escapes }: Form = {}): string {
  const mask = (escape: string): string => '_'.repeat(escape.length);
  const maskIfEscaped = (softBreak: string): string =>
    softBreak.includes('\n') ? softBreak : mask(softBreak);
  return escapes
    ? raw
        .replace(SOFT_BREAK, maskIfEscaped)
        .replace(escapes.pattern, (escape) => (/^\s/.test(escape) ? escape : mask(escape)))
    : raw;
}
