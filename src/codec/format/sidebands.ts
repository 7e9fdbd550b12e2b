import { unitAt } from '../../text/utf16';
import { foldCase, SCHEMES, type Scheme } from './schemes';

export type Eol = '\n' | '\r\n';

export type Content = 'text' | 'bytes';

export interface Signature {
  readonly scheme: Scheme;
  readonly content: Content;
}

export const SIGNATURE_LENGTH = 4;
/** The length of a soft break's tag: the symbols after its line end, such as `UY`. */
export const TAG_LENGTH = 2;

/** Signatures by their symbols. Two schemes share `QQQX`, which maps to the first of them. */
const SIGNATURES = new Map<string, Signature>();
for (const scheme of Object.values(SCHEMES).reverse()) {
  for (const content of ['text', 'bytes'] as const) {
    const symbols = scheme.signatures[content];
    SIGNATURES.set(symbols, { scheme, content }).set(symbols.toUpperCase(), { scheme, content });
  }
}

const [Q, ZERO] = [0x51, 0x30];

export function createSoftBreak(eol: Eol, scheme: Scheme): string {
  return eol === '\n' ? `=\n${scheme.softBreakTags.lf}` : `\r\n${scheme.softBreakTags.crlf}`;
}

/** A quick test of the first character, which rules out a signature in most text. */
export function mayStartSignature(text: string): boolean {
  const first = text.length > 0 && unitAt(text, 0);
  return first === Q || first === ZERO;
}

/** Returns the signature that the text starts with, if any. */
export function readSignature(text: string): Signature | undefined {
  return mayStartSignature(text) ? SIGNATURES.get(text.slice(0, SIGNATURE_LENGTH)) : undefined;
}

/** Whether the signature that ends at `end` names a different scheme or content from the given. */
export function isContradictingSignature(
  text: string,
  end: number,
  { scheme, content }: Signature,
): boolean {
  return foldCase(text.slice(end - SIGNATURE_LENGTH, end), scheme) !== scheme.signatures[content];
}

/** The maximum length of a displaced soft break. */
export const DISPLACED_REACH = 120;
/** What precedes the tag of a displaced LF soft break, as in `= \n> `. */
const BEFORE_LF_TAG = /=[ \t]*\r?\n[^\w\r\n]*$/;
/** What precedes the tag of a displaced CRLF soft break, as in `\r\n> `. */
const BEFORE_CRLF_TAG = /[ \t]*\r?\n[^\w\r\n]+$/;

/**
 * Finds a displaced soft break: one with blanks added before its line end, or an indent or a quote
 * mark such as `>` added after it. A decoder reads its tag as an invalid sequence.
 * @param end The end of an invalid sequence.
 * @returns The start of the displaced soft break that ends there, or -1 if there is none.
 */
export function findDisplacedBreakStart(text: string, end: number, scheme: Scheme): number {
  const { lf, crlf } = scheme.softBreakTags;
  const tag = foldCase(text.slice(end - TAG_LENGTH, end), scheme);
  if (tag !== lf && tag !== crlf) return -1;
  const pattern = tag === lf ? BEFORE_LF_TAG : BEFORE_CRLF_TAG;
  const found = pattern.exec(text.slice(Math.max(0, end - DISPLACED_REACH), end - TAG_LENGTH));
  return found ? end - TAG_LENGTH - found[0].length : -1;
}

export interface Discardable {
  readonly kind: 'soft-break' | 'signature' | 'converted-soft-break';
  readonly symbols: string;
}

/** Lists the scheme's sidebands and converted soft breaks, in the order in which to try them. */
export function listDiscardables(scheme: Scheme): Discardable[] {
  const { lf, crlf } = scheme.softBreakTags;
  const signatures = Object.values(SCHEMES)
    .filter((other) => other.escapes === scheme.escapes)
    .flatMap((other) => Object.values(other.signatures));
  const listVariants = (kind: Discardable['kind'], variants: string[]): Discardable[] =>
    variants
      .flatMap((symbols) => (scheme.ignoresCase ? [symbols, symbols.toUpperCase()] : symbols))
      .map((symbols) => ({ kind, symbols }));
  return [
    ...listVariants('soft-break', [createSoftBreak('\n', scheme), createSoftBreak('\r\n', scheme)]),
    ...listVariants('converted-soft-break', [`=\r\n${lf}`, `\n${crlf}`]),
    ...listVariants('signature', [...new Set(signatures)]),
  ];
}
