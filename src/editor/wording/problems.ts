import type { Scheme } from '../../codec/format/schemes';
import { formatCodePoint } from '../../text/utf16';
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
      return `Damaged soft break: text such as trailing spaces, an indent or a quote mark was inserted into it. Decoding removes ${quoted}, but the rest of the break ends up in the result as stray characters.`;
    case 'misplaced-signature':
      return `Misplaced signature: ${quoted} is for a different scheme or content type than the text before it, perhaps because two files were joined. Decoding ignores it, so the text after it may be decoded incorrectly.`;
    case 'out-of-range':
      return `Out of range: ${quoted} does not encode any character, so decoding leaves it unchanged.`;
    case 'overlong':
      return `Overlong sequence: decoding turns ${quoted} into ${character()}, which needs only 2 symbols.`;
    case 'lone-surrogate':
      return `Lone surrogate: decoding turns ${quoted} into ${character()}, which is half of a surrogate pair and cannot be saved as UTF-8.`;
    case 'converted-soft-break':
      return `Converted soft break: the line end in ${quoted} was changed between LF and CRLF. This extension still discards the whole break, but other decoders may keep a stray "=" or drop a character.`;
  }
}
