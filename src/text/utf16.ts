/** With the `u` flag, the halves of a complete pair do not match. */
export const LONE_SURROGATE = /[\ud800-\udfff]/u;

export function isHighSurrogate(unit: number): boolean {
  return unit >= 0xd800 && unit <= 0xdbff;
}

export function isLowSurrogate(unit: number): boolean {
  return unit >= 0xdc00 && unit <= 0xdfff;
}

export function isSurrogate(unit: number): boolean {
  return unit >= 0xd800 && unit <= 0xdfff;
}

/** Whether the offset lies between the two halves of a surrogate pair. */
export function splitsPair(text: string, offset: number): boolean {
  return (
    offset > 0 &&
    offset < text.length &&
    isLowSurrogate(text.charCodeAt(offset)) &&
    isHighSurrogate(text.charCodeAt(offset - 1))
  );
}

/** Whether the offset lies inside what an editor treats as one character. */
export function splitsCharacter(text: string, offset: number): boolean {
  return splitsPair(text, offset) || (text[offset - 1] === '\r' && text[offset] === '\n');
}

export function toCodePoint(high: number, low: number): number {
  return 0x10000 + ((high - 0xd800) << 10) + (low - 0xdc00);
}

/** Formats a code point as `U+00E9`. */
export function formatCodePoint(codePoint: number): string {
  return `U+${codePoint.toString(16).toUpperCase().padStart(4, '0')}`;
}

/**
 * A faster `charCodeAt`. V8 has many internal kinds of string, and once a call site has seen five
 * of them, `text.charCodeAt` looks the method up again on every call.
 */
export function unitAt(text: string, offset: number): number {
  return String.prototype.charCodeAt.call(text, offset);
}
