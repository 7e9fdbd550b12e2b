// The fast version of `unescape`, for long text and for bytes. The result is the same.
//
// The text is cut into blocks that split no sequence. A table-driven loop decodes each block, and
// stops at what its tables do not cover: a character beyond ASCII, a sideband or a problem. This
// file handles that one case through `Reader`, and restarts the loop.
import { BLOCK_LENGTH, unitsToString } from '../../text/blocks';
import type { OnDiscard, Reader } from './reader';
import { createUnescapeLoop, type ConvertOutput, type UnescapeLoop } from './unescape-loop';

let sharedLoop: UnescapeLoop | undefined;

export function unescapeToText(text: string, reader: Reader, onDiscard?: OnDiscard): string {
  return unescapeBlocks(text, reader, onDiscard, toText);
}

const toText: ConvertOutput<string> = (units, length, bits) =>
  unitsToString(units, length, bits < 0x80);

/** @returns One byte for each character, or the first code unit that is too large for a byte. */
export function unescapeToBytes(
  text: string,
  reader: Reader,
  onDiscard?: OnDiscard,
): Uint8Array | number {
  const bytes = new Uint8Array(text.length);
  let length = 0;
  let tooLarge: number | undefined;
  unescapeBlocks(text, reader, onDiscard, (output, count, bits) => {
    const units = output.subarray(0, count);
    if (bits > 0xff) tooLarge ??= units.find((unit) => unit > 0xff);
    bytes.set(units, length);
    length += count;
    return '';
  });
  return tooLarge ?? bytes.slice(0, length);
}

/** @param convert Turns each block of decoded code units into a string. The strings are joined. */
function unescapeBlocks(
  text: string,
  reader: Reader,
  onDiscard: OnDiscard | undefined,
  convert: ConvertOutput<string>,
): string {
  const loop = (sharedLoop ??= createUnescapeLoop());
  loop.selectScheme(reader);
  let result = '';
  for (let start = 0; start < text.length;) {
    let end = Math.min(start + BLOCK_LENGTH, text.length);
    if (end < text.length) end -= reader.countUnusedBefore(text, end);
    loop.load(text, start, end);

    for (let i = 0; (i = loop.run(i, end - start)) < end - start; i++) {
      const unit = text.charCodeAt(start + i);
      if (unit >= 0x80) {
        loop.put(unit);
        continue;
      }
      const { kind, length } = reader.read(text, start + i + 1);
      if (kind === 'out-of-range') loop.put(unit);
      else loop.dropLast(length - 1);
      if (kind === 'invalid-sequence' || kind === 'signature') onDiscard?.(kind, start + i + 1);
    }
    result += loop.flush(convert);
    start = end;
  }
  return result;
}
