// Moves text between strings and typed arrays, a block at a time.

/** Code units per block: within every engine's limit on arguments, and the processor's cache. */
export const BLOCK = 8192;

/** Below this many units, a call into TextEncoder or TextDecoder costs more than it saves. */
const FEW = 64;
const BEYOND_ASCII = /[\x80-\uffff]/;

const asciiBytes = new Uint8Array(BLOCK);
const toUtf8 = new TextEncoder();
const littleEndian = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;
let fromUtf8: TextDecoder | undefined;
let fromUtf16: TextDecoder | undefined;

/**
 * Copies one block to the start of `target`, or returns false. TextEncoder copies ASCII several
 * times faster than a loop, and how a block starts is a good guess at whether to try.
 */
export function copyIfAscii(text: string, start: number, end: number, target: Uint8Array): boolean {
  const length = end - start;
  return (
    length > FEW &&
    !BEYOND_ASCII.test(text.slice(start, start + FEW)) &&
    toUtf8.encodeInto(text.slice(start, end), target.subarray(0, length)).read === length
  );
}

/** V8 has many kinds of string. Once it has met five, it would look the method up for each unit. */
export function unitAt(text: string, offset: number): number {
  return String.prototype.charCodeAt.call(text, offset);
}

export function stringOfUtf8(bytes: Uint8Array): string {
  return (fromUtf8 ??= new TextDecoder('utf-8', { ignoreBOM: true })).decode(bytes);
}

/**
 * The string of one block of code units, lone surrogates included.
 * @param ascii Whether all are known to be below 0x80, which gives a string of half the size.
 */
export function stringOfUnits(block: Uint16Array, ascii = false): string {
  if (block.length > FEW) {
    if (ascii) {
      asciiBytes.set(block);
      return stringOfUtf8(asciiBytes.subarray(0, block.length));
    }
    fromUtf16 ??= new TextDecoder(littleEndian ? 'utf-16le' : 'utf-16be', { ignoreBOM: true });
    const text = fromUtf16.decode(block);
    // TextDecoder turns a lone surrogate into U+FFFD; only then is the slower way needed.
    if (!text.includes('\ufffd')) return text;
  }
  return Reflect.apply(String.fromCharCode, undefined, block) as string;
}
