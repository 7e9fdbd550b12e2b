import type { ProblemCode } from '../codec';
import type { Scheme } from '../codec/schemes';
import { formatCodePoint } from '../codec/utf16';
import { decodeWith } from './conversion';
import { count } from './numbers';

/**
 * Says what is wrong with the symbols, and what decoding will do with them.
 * @param quote Shows the user's text, in the way that is safe where the message will stand.
 */
export function describeProblem(
  code: ProblemCode,
  symbols: string,
  scheme: Scheme,
  quote: (text: string) => string,
): string {
  const quoted = quote(symbols);
  const character = (): string => formatCodePoint(decodeWith(symbols, scheme).charCodeAt(0));
  switch (code) {
    case 'invalid-sequence':
      return `Invalid sequence: decoding discards the ${count(symbols.length, 'symbol')} ${quoted}.`;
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
