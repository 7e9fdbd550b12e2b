// Compares the encoding that a file declares with the one that the editor uses for it.
import type { Text } from '../text/chunks';
import type { Syntax } from './value';

/** An encoding is declared at the very start of a file, so only this much is searched. */
const SAMPLE_LENGTH = 1024;

/** Replacements that make two names of one encoding equal, such as `latin-1` and `iso88591`. */
const NORMALISATIONS: readonly (readonly [RegExp, string])[] = [
  [/[^a-z\d]/g, ''],
  [/^utf8(?:bom|sig)$/, 'utf8'],
  [/^utf16[bl]e$/, 'utf16'],
  [/^latin1$/, 'iso88591'],
  [/^cp(?=125)/, 'windows'],
];

/** Returns the encoding that the text declares, if it differs from the editor's. */
export function findForeignEncoding(
  text: Text,
  syntax: Syntax,
  inEditor: string,
): string | undefined {
  const declared = syntax.encodingDeclaration?.exec(text.slice(0, SAMPLE_LENGTH))?.[1];
  return declared && normalise(declared) !== normalise(inEditor) ? declared : undefined;
}

function normalise(name: string): string {
  return NORMALISATIONS.reduce((each, [from, to]) => each.replace(from, to), name.toLowerCase());
}
