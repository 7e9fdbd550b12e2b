// Moves text between strings and typed arrays, a block at a time.
import { createLazily, fromUtf8, writeUtf8 } from './utf8';

/** Code units per block. A block fits the processor's cache and every engine's argument limit. */
export const BLOCK_LENGTH = 8192;

/** Up to this length the simple loops are faster, because copying a block has a fixed cost. */
export const MAX_SHORT_LENGTH = 12;

/** Below this many units, a call into TextEncoder or TextDecoder costs more than it saves. */
const MIN_LENGTH_FOR_NATIVE = 96;

const asciiBytes = new Uint8Array(BLOCK_LENGTH);

/** Returns a decoder for a `Uint16Array`, or undefined if the platform has none that works. */
const getUtf16Decoder = createLazily(() => {
  const made = new TextDecoder('utf-16le', { ignoreBOM: true });
  return made.decode(Uint16Array.of(0xfeff, 0x4e2d)) === '\ufeff中' && made;
});

/**
 * Copies one block to the start of `target` if it is ASCII, which TextEncoder does several times
 * faster than a loop. Otherwise returns false, and leaves garbage in `target`.
 */
export function copyIfAscii(block: string, target: Uint8Array): boolean {
  const { read, written } = writeUtf8(block, target);
  return read === block.length && written === read;
}

/** Creates a getter for the array's first bytes. Short views are cached, as making one is slow. */
function cachePrefixes(array: Uint8Array): (length: number) => Uint8Array {
  const views: (Uint8Array | undefined)[] = [];
  return (length) =>
    length > 4 * MIN_LENGTH_FOR_NATIVE
      ? array.subarray(0, length)
      : (views[length] ??= array.subarray(0, length));
}

const getAsciiPrefix = cachePrefixes(asciiBytes);
/** One reusable array for each length, since V8 spreads a plain array into arguments fastest. */
const argumentLists: (number[] | undefined)[] = [];

/**
 * Converts the first `length` code units of a block to a string, keeping lone surrogates.
 * @param ascii Whether all are known to be below 0x80, so that the string can use half the memory.
 */
export function unitsToString(units: Uint16Array, length: number, ascii = false): string {
  if (ascii && length > 2 * MAX_SHORT_LENGTH) {
    if (length > MIN_LENGTH_FOR_NATIVE) asciiBytes.set(units.subarray(0, length));
    else for (let i = 0; i < length; i++) asciiBytes[i] = units[i];
    return fromUtf8(getAsciiPrefix(length));
  }
  if (length <= MIN_LENGTH_FOR_NATIVE) {
    const list = (argumentLists[length] ??= Array.from({ length }, () => 0));
    for (let i = 0; i < length; i++) list[i] = units[i];
    return String.fromCharCode(...list);
  }
  const block = units.subarray(0, length);
  const text = getUtf16Decoder()?.decode(block);
  // TextDecoder turns a lone surrogate into U+FFFD; only then is the slower way needed.
  if (text && !text.includes('\ufffd')) return text;
  return Reflect.apply(String.fromCharCode, undefined, block) as string;
}
