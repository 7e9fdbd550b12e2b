// Moves text between strings and typed arrays, a block at a time.

/** Code units per block: within every engine's limit on arguments, and the processor's cache. */
export const BLOCK = 8192;

/** Below this many units, a call into TextEncoder or TextDecoder costs more than it saves. */
const FEW = 64;

const asciiBytes = new Uint8Array(BLOCK);
const toUtf8 = new TextEncoder();
const littleEndian = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;
let fromUtf16: TextDecoder | undefined;

/** Copies the code units of one block to the start of `target`. */
export function copyUnits(block: string, target: Uint16Array): void {
  if (block.length > FEW) {
    // Encoded text is nearly always ASCII, which TextEncoder copies many times faster than a loop.
    const { read, written } = toUtf8.encodeInto(block, asciiBytes);
    if (read === block.length && written === read) {
      target.set(asciiBytes.subarray(0, written));
      return;
    }
  }
  for (let i = 0; i < block.length; i++) target[i] = block.charCodeAt(i);
}

/** The string of one block of code units, lone surrogates included. */
export function stringOfUnits(block: Uint16Array): string {
  if (block.length > FEW) {
    fromUtf16 ??= new TextDecoder(littleEndian ? 'utf-16le' : 'utf-16be', { ignoreBOM: true });
    const text = fromUtf16.decode(block);
    // TextDecoder turns a lone surrogate into U+FFFD; only then is the slower way needed.
    if (!text.includes('\ufffd')) return text;
  }
  return Reflect.apply(String.fromCharCode, undefined, block) as string;
}

/** Each byte as the character of the same number. TextDecoder has no such encoding. */
export function stringOfBytes(bytes: Uint8Array): string {
  let text = '';
  for (let start = 0; start < bytes.length; start += BLOCK) {
    text += stringOfUnits(new Uint16Array(bytes.subarray(start, start + BLOCK)));
  }
  return text;
}

/** Each character as the byte of the same number, or undefined if one is above U+00FF. */
export function bytesOfString(text: string): Uint8Array | undefined {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    if (unit > 0xff) return undefined;
    bytes[i] = unit;
  }
  return bytes;
}
