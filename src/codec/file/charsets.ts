// Reads a file's bytes as text, a chunk at a time.
import { readSignature, type Signature } from '../format/sidebands';
import type { Steps } from '../steps';

const CHUNK = 64 * 1024;

/** A file that cannot be converted. The message says why, and what to do. */
export class BadFile extends Error {}

/** Gives the bytes to `take` in order, in one chunk at least. */
export function* forEachChunk(
  bytes: Uint8Array,
  take: (chunk: Uint8Array, last: boolean) => void,
): Steps<void> {
  for (let start = 0; ; start += CHUNK) {
    const last = start + CHUNK >= bytes.length;
    take(bytes.subarray(start, start + CHUNK), last);
    if (last) return;
    yield start / bytes.length;
  }
}

/** @returns A function from chunks to text, which throws `BadFile` rather than replace a byte. */
export function textReader(
  charset: string,
  bom: 'keep' | 'drop',
): (chunk: Uint8Array, last: boolean) => string {
  const decoder = new TextDecoder(charset, { fatal: true, ignoreBOM: bom === 'keep' });
  return (chunk, last) => {
    try {
      return decoder.decode(chunk, { stream: !last });
    } catch {
      throw new BadFile(
        `It is not valid ${charset.toUpperCase()}. Open it in its own encoding and save it as UTF-8.`,
      );
    }
  };
}

/** How a `.mece` file was saved: told by its byte-order mark, or by how its signature is spelt. */
export function charsetOf(bytes: Uint8Array): string {
  const start = String.fromCharCode(...bytes.subarray(0, 4));
  if (start === '\xff\xfe\0\0' || start === '\0\0\xfe\xff') {
    throw new BadFile('It is saved as UTF-32. Save it as UTF-8.');
  }
  if (start.startsWith('\xff\xfe')) return 'utf-16le';
  if (start.startsWith('\xfe\xff')) return 'utf-16be';

  const zeros = Array.from(bytes.subarray(0, 4), (byte) => (byte === 0 ? '0' : 'x')).join('');
  const charset = { x0x0: 'utf-16le', '0x0x': 'utf-16be' }[zeros];
  if (!charset) return 'utf-8';
  if (fileSignature(bytes, charset)) return charset;
  throw new BadFile('It looks like UTF-16, but has no byte-order mark. Save it as UTF-8.');
}

/** The signature that the file starts with, after any byte-order mark. */
export function fileSignature(bytes: Uint8Array, charset: string): Signature | undefined {
  return readSignature(new TextDecoder(charset).decode(bytes.subarray(0, 16)));
}
