import { BLOCK } from '../strings/blocks';
import type { Reader } from './reader';
import { createUnescapeLoop, type UnescapeLoop } from './unescape-loop';

let sharedLoop: UnescapeLoop | undefined;

/**
 * Decodes text whose sequences are all whole.
 * @param take Gets the result a block at a time, with `bits` as `UnescapeLoop.flush` gives them.
 * @param discarded Is told where each signature and each invalid sequence ends.
 */
export function unescape(
  text: string,
  reader: Reader,
  take: (units: Uint16Array, bits: number) => void,
  discarded: (kind: 'signature' | 'invalid-sequence', end: number) => void,
): void {
  const loop = (sharedLoop ??= createUnescapeLoop());
  loop.use(reader);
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
      if (kind === 'invalid-sequence' || kind === 'signature') discarded(kind, start + i + 1);
    }
    take(...loop.flush());
    start = end;
  }
}
