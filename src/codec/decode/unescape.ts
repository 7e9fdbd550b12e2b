import { MAX_SHORT_LENGTH } from '../../text/blocks';
import type { OnDiscard, Reader } from './reader';
import { unescapeToText } from './unescape-blocks';

/** Decodes text that is not cut inside a sequence. Everything but sequences is copied unchanged. */
export function unescape(text: string, reader: Reader, onDiscard?: OnDiscard): string {
  if (text.length > MAX_SHORT_LENGTH) return unescapeToText(text, reader, onDiscard);

  let result = '';
  let copied = 0;
  for (let end = 0; (end = reader.findNextEnd(text, end)) >= 0;) {
    const { kind, length, unit } = reader.read(text, end);
    if (kind === 'out-of-range') continue;
    if (copied < end - length) result += text.slice(copied, end - length);
    copied = end;
    if (kind === 'sequence' || kind === 'overlong') result += String.fromCharCode(unit);
    else if (kind === 'signature' || kind === 'invalid-sequence') onDiscard?.(kind, end);
  }
  return copied === 0 ? text : result + text.slice(copied);
}
