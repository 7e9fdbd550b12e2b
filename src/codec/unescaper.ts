import { BLOCK } from './blocks';
import type { Reader } from './reader';
import { createUnescapeLoop, type UnescapeLoop } from './unescape-loop';

let sharedLoop: UnescapeLoop | undefined;

/**
 * Decodes text whose sequences are all whole, and returns how many invalid ones it discarded.
 * @param take Gets the result a block at a time, with `bits` as `UnescapeLoop.flush` gives them.
 */
export function unescape(
  text: string,
  reader: Reader,
  take: (units: Uint16Array, bits: number) => void,
): number {
  const loop = (sharedLoop ??= createUnescapeLoop());
  loop.use(reader);
  let invalidSequences = 0;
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
      if (kind === 'invalid-sequence') invalidSequences++;
    }
    take(...loop.flush());
    start = end;
  }
  return invalidSequences;
}
