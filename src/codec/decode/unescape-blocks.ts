// `unescape` for long text and for bytes: the same result, a block at a time, from tables.
import { BLOCK, stringOfUnits } from '../strings/blocks';
import type { OnDiscard, Reader } from './reader';
import { createUnescapeLoop, type Take, type UnescapeLoop } from './unescape-loop';

let sharedLoop: UnescapeLoop | undefined;

export function unescapeToText(text: string, reader: Reader, onDiscard?: OnDiscard): string {
  return unescapeBlocks(text, reader, onDiscard, asText);
}

const asText: Take<string> = (units, length, bits) => stringOfUnits(units, length, bits < 0x80);

/** @returns Each character as the byte of the same number, or else the first that is too large. */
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

/** @param take Gets the result a block at a time. What it returns is joined. */
function unescapeBlocks(
  text: string,
  reader: Reader,
  onDiscard: OnDiscard | undefined,
  take: Take<string>,
): string {
  const loop = (sharedLoop ??= createUnescapeLoop());
  loop.use(reader);
  let result = '';
  for (let start = 0; start < text.length;) {
    let end = Math.min(start + BLOCK, text.length);
    if (end < text.length) end -= reader.unusedBefore(text, end);
    loop.load(text, start, end);

    for (let i = 0; (i = loop.run(i, end - start)) < end - start; i++) {
      const unit = text.charCodeAt(start + i);
      if (unit >= 0x80) {
        loop.put(unit);
        continue;
      }
      const { kind, length } = reader.read(text, start + i + 1);
      if (kind === 'out-of-range') loop.put(unit);
      else loop.takeBack(length - 1);
      if (kind === 'invalid-sequence' || kind === 'signature') onDiscard?.(kind, start + i + 1);
    }
    result += loop.flush(take);
    start = end;
  }
  return result;
}
