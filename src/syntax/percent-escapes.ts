// Distinguishes the `%` of percent-encoding from that of a percentage, a format or a variable.

/** Escapes of blanks, punctuation and non-ASCII bytes. `%2d` and `%02d` are more often formats. */
const USUAL_ESCAPE = /%(?:0[9aAdD]|2[^de]|3[a-fA-F]|40|5[b-eB-E]|60|7[b-eB-E]|[89a-fA-F])/;
/** A `%` that is not followed by two hex digits in capitals, as the standard recommends them. */
const IRREGULAR_ESCAPE = /%(?![\dA-F]{2})/;

/** An escape, unless it is a percent sign between a number and a word, as in `100%Beef`. */
const ANY_ESCAPE = /%(?<!\d%(?=[a-z]{3}))[\da-f]{2}/i;

/** A wider test than `isPercentEncoded`, for the values of a column, which are seldom formats. */
export function hasPercentEscape(text: string): boolean {
  return ANY_ESCAPE.test(text);
}

/** True for `caf%C3%A9` and the Latin-1 `caf%E9`, but not for `100%Beef`, `%02d` or `%dir%café`. */
export function isPercentEncoded(text: string): boolean {
  if (!USUAL_ESCAPE.test(text)) return false;
  return !IRREGULAR_ESCAPE.test(text) || decodeUtf8Escapes(text) !== undefined;
}

/** @returns Undefined if an escape is malformed, or if the bytes are not UTF-8. */
export function decodeUtf8Escapes(text: string): string | undefined {
  try {
    return decodeURIComponent(text);
  } catch {
    return undefined;
  }
}
