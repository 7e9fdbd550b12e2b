// Finds where the words of a value end. An escape ends one, so that the `n` of `\n` is no letter.
import type { Text } from '../codec/strings/chunks';
import type { Span } from '../codec/strings/span';
import { HEX_2, HEX_4 } from './backslashes';
import type { Form, Value } from './value';

const COLOUR_CODE = '(?:\\x1b|\\\\(?:u001[bB]|x1[bB]|033|e|u\\{1[bB]\\}))\\[[\\d;]*[A-Za-z]';
/** Escapes that text of any syntax may hold. */
const FOREIGN = `${COLOUR_CODE}|%[\\dA-Fa-f]{2}|&#?\\w{2,8};`;
/**
 * Where a backslash need not be an escape, only the commonest count. Even those do not in a Windows
 * path, or if their letter is the first symbol of a sequence.
 */
const LIKELY_BACKSLASH =
  `\\\\(?:\\\\|u${HEX_4}|x${HEX_2}|[nrt](?![V-Z]|\\w[Q-U][V-Z]|[a-z][n-z]\\d)` +
  '(?<!(?:\\b[A-Z]:|\\\\[^nrtux"\\s][^\\s\\\\]{0,60})..))';

const patterns = new WeakMap<Form, RegExp>();

/** A global pattern for the escapes that end a word in text of this form. */
export function getEscapePattern(form: Form): RegExp {
  let pattern = patterns.get(form);
  if (!pattern) {
    const own = form.escapes?.pattern.source ?? '[]';
    const guessed = own.startsWith('\\\\') ? '[]' : LIKELY_BACKSLASH;
    patterns.set(form, (pattern = new RegExp(`${FOREIGN}|${own}|${guessed}`, 'g')));
  }
  return pattern;
}

/** The letters, digits, underscores and hyphens at the offset. */
export function findWord(text: Text, value: Value, offset: number): Span {
  return findRun(text, value, offset, [/[^\p{L}\p{M}\p{N}_-]/gu, getEscapePattern(value.form)]);
}

/**
 * What a command encodes at a cursor: all of a value, or in free text the run up to a space, a
 * quote, or anything that could not be written back there.
 */
export function findPlainText(text: Text, value: Value, offset: number): Span {
  const { isFreeText, unsafe } = value.form;
  if (!isFreeText || !unsafe) return value;
  const stops = [
    /(?!(?<=[\p{L}\p{N}])'[\p{L}\p{N}])[\s"'`]/gu,
    new RegExp(`(?!')(?:${unsafe.source})`, 'g'),
  ];
  // Where a backslash may start an escape, the rest of that is no text either.
  if ('\\'.search(unsafe) >= 0) stops.push(/\\(?:[ux][\da-fA-F]{2,4}|.)/g);
  return findRun(text, value, offset, stops);
}

/** The part of a value around the offset in which none of the global patterns matches. */
function findRun(
  text: Text,
  value: Value,
  offset: number,
  stops: readonly RegExp[],
  reach = 1000,
): Span {
  const at = Math.min(value.end, Math.max(value.start, offset));
  const from = Math.max(value.start, at - reach);
  const near = text.slice(from, Math.min(value.end, at + reach));
  let [start, end] = [from, from + near.length];
  for (const stop of stops) {
    for (const { 0: match, index } of near.matchAll(stop)) {
      if (from + index >= at) {
        end = Math.min(end, from + index);
        break;
      }
      start = Math.max(start, from + index + match.length);
    }
  }
  const mayGoOn = Math.max(at - start, end - at) > reach / 2;
  return mayGoOn
    ? findRun(text, value, offset, stops, reach * 10)
    : { start, end: Math.max(start, end) };
}
