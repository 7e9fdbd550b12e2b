import type { Scheme } from '../../codec/format/schemes';
import { formatCodePoint } from '../../codec/strings/utf16';
import type { Cause } from '../../recognition/causes';
import { decodeWith } from '../../recognition/encoder-output';
import { formatCount } from './numbers';

/** The source of our diagnostics, as the Problems list shows it. */
export const DIAGNOSTIC_SOURCE = 'MECE';

/**
 * Says what is wrong with the symbols, and what decoding will do with them.
 * @param quote Quotes the user's text in a way that is safe where the message is shown.
 */
export function describeProblem(
  cause: Cause,
  symbols: string,
  scheme: Scheme,
  quote: (text: string) => string,
): string {
  const quoted = quote(symbols);
  const character = (): string => formatCodePoint(decodeWith(symbols, scheme).charCodeAt(0));
  switch (cause) {
    case 'invalid-sequence':
      return `Invalid sequence: decoding discards the ${formatCount(symbols.length, 'symbol')} ${quoted}.`;
    case 'displaced-soft-break':
      return `Damaged soft break: trailing spaces, an indent or a quote mark were added to it, or text was typed into it, so decoding discards only ${quoted} and keeps the rest as data.`;
    case 'misplaced-signature':
      return `Misplaced signature: ${quoted} names another scheme or content than the one being read, as when two files are joined. Decoding discards it and reads on as before, so what follows may come out wrong.`;
    case 'out-of-range':
      return `Out of range: ${quoted} adds up to no character, so decoding leaves it as it is.`;
    case 'overlong':
      return `Overlong sequence: decoding turns ${quoted} into ${character()}, which needs only 2 symbols.`;
    case 'lone-surrogate':
      return `Lone surrogate: decoding turns ${quoted} into ${character()}, half of a pair, which a file cannot hold.`;
    case 'converted-soft-break':
      return `Converted soft break: decoding discards ${quoted} whole, but other decoders may keep a stray "=" or drop a character.`;
  }
}
