import { SHORT } from '../strings/blocks';
import type { OnDiscard, Reader } from './reader';
import { unescapeToText } from './unescape-blocks';

/** Decodes text whose sequences are all whole. What is no sequence stays as it is. */
export function unescape(text: string, reader: Reader, onDiscard?: OnDiscard): string {
  if (text.length > SHORT) return unescapeToText(text, reader, onDiscard);

  let result = '';
  let copied = 0;
  for (let end = 0; (end = reader.nextEnd(text, end)) >= 0;) {
    const { kind, length, unit } = reader.read(text, end);
    if (kind === 'out-of-range') continue;
    if (copied < end - length) result += text.slice(copied, end - length);
    copied = end;
    if (kind === 'sequence' || kind === 'overlong') result += String.fromCharCode(unit);
    else if (kind === 'signature' || kind === 'invalid-sequence') onDiscard?.(kind, end);
  }
  return copied === 0 ? text : result + text.slice(copied);
}
