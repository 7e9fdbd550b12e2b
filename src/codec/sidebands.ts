import { foldCase, SCHEMES, type Scheme } from './schemes';

export type Eol = '\n' | '\r\n';

export interface Signature {
  readonly scheme: Scheme;
  readonly content: 'text' | 'bytes';
}

export const SIGNATURE_LENGTH = 4;
/** The symbols of a soft break that follow its line end. */
export const TAG_LENGTH = 2;

export function softBreak(eol: Eol, scheme: Scheme): string {
  return eol === '\n' ? `=\n${scheme.softBreakTags.lf}` : `\r\n${scheme.softBreakTags.crlf}`;
}

/** The signature that the text starts with, if any. */
export function readSignature(text: string): Signature | undefined {
  const start = text.slice(0, SIGNATURE_LENGTH);
  for (const scheme of Object.values(SCHEMES)) {
    const symbols = foldCase(start, scheme);
    if (symbols === scheme.signatures.text) return { scheme, content: 'text' };
    if (symbols === scheme.signatures.bytes) return { scheme, content: 'bytes' };
  }
  return undefined;
}

export interface Discardable {
  readonly kind: 'soft-break' | 'signature' | 'converted-soft-break';
  readonly spelling: string;
}

/** The scheme's sidebands and their converted forms. The first that matches is the right one. */
export function discardablesOf(scheme: Scheme): Discardable[] {
  const { lf, crlf } = scheme.softBreakTags;
  const signatures = Object.values(SCHEMES)
    .filter((other) => other.escapes === scheme.escapes)
    .flatMap((other) => Object.values(other.signatures));
  const spelt = (kind: Discardable['kind'], spellings: string[]): Discardable[] =>
    spellings
      .flatMap((spelling) => (scheme.ignoresCase ? [spelling, spelling.toUpperCase()] : spelling))
      .map((spelling) => ({ kind, spelling }));
  return [
    ...spelt('soft-break', [softBreak('\n', scheme), softBreak('\r\n', scheme)]),
    ...spelt('converted-soft-break', [`=\r\n${lf}`, `\n${crlf}`]),
    ...spelt('signature', [...new Set(signatures)]),
  ];
}
