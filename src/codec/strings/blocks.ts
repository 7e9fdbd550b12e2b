// Moves text between strings and typed arrays, a block at a time.
import { fromUtf8, ifAvailable, writeUtf8 } from './utf8';

/** Code units per block: within every engine's limit on arguments, and the processor's cache. */
export const BLOCK = 8192;

/** Up to this length the plain loops are faster, as moving a block has a fixed cost. */
export const SHORT = 12;

/** Below this many units, a call into TextEncoder or TextDecoder costs more than it saves. */
const FEW = 96;

const asciiBytes = new Uint8Array(BLOCK);

/** Reads code units in the processor's own byte order. */
const utf16Decoder = ifAvailable(() => {
  const made = new TextDecoder('utf-16le', { ignoreBOM: true });
  return made.decode(Uint16Array.of(0xfeff, 0x4e2d)) === '\ufeff中' && made;
});

/**
 * Copies one block to the start of `target` if it is ASCII, which TextEncoder does several times
 * faster than a loop. Otherwise it returns false, with `target` spoilt.
 */
export function copyIfAscii(block: string, target: Uint8Array): boolean {
  const { read, written } = writeUtf8(block, target);
  return read === block.length && written === read;
}

/** V8 has many kinds of string. Once it has met five, it would look the method up for each unit. */
export function unitAt(text: string, offset: number): number {
  return String.prototype.charCodeAt.call(text, offset);
}

/** Making a view costs as much as converting a word, so the short ones are kept. */
function startsOf(array: Uint8Array): (length: number) => Uint8Array {
  const views: (Uint8Array | undefined)[] = [];
  return (length) =>
    length > 4 * FEW ? array.subarray(0, length) : (views[length] ??= array.subarray(0, length));
}

const startOfAscii = startsOf(asciiBytes);
/** An array for each length, as V8 spreads a plain one into arguments fastest. */
const argumentLists: (number[] | undefined)[] = [];

/**
 * The string of the first `length` code units of a block, lone surrogates included.
 * @param ascii Whether all are known to be below 0x80, which gives a string of half the size.
 */
export function stringOfUnits(units: Uint16Array, length: number, ascii = false): string {
  if (ascii && length > 2 * SHORT) {
    if (length > FEW) asciiBytes.set(units.subarray(0, length));
    else for (let i = 0; i < length; i++) asciiBytes[i] = units[i];
    return fromUtf8(startOfAscii(length));
  }
  if (length <= FEW) {
    const list = (argumentLists[length] ??= Array.from({ length }, () => 0));
    for (let i = 0; i < length; i++) list[i] = units[i];
    return String.fromCharCode(...list);
  }
  const block = units.subarray(0, length);
  const text = utf16Decoder()?.decode(block);
  // TextDecoder turns a lone surrogate into U+FFFD; only then is the slower way needed.
  if (text && !text.includes('\ufffd')) return text;
  return Reflect.apply(String.fromCharCode, undefined, block) as string;
}
