// The text of a string's hint. Most documents have none, so this is loaded with the first one.
import { ChunkDecoder } from '../../codec/decode/decoder';
import type { Scheme } from '../../codec/format/schemes';
import { revealInvisible } from '../../editor/wording/literal';

const MAX_CHARACTERS = 80;

/** The string decoded, and cut short between whole characters if it is long. */
export function createStringLabel(symbols: string, scheme: Scheme): string | undefined {
  const decoder = new ChunkDecoder(scheme);
  const decoded = decoder.write(symbols, true);
  // A damaged string has a diagnostic, and a hint would show it with characters missing.
  if (decoded === symbols || decoder.losses.invalidSequences > 0) return undefined;
  const characters = Array.from(decoded);
  return (
    revealInvisible(characters.slice(0, MAX_CHARACTERS).join('')) +
    (characters.length > MAX_CHARACTERS ? '…' : '')
  );
}
