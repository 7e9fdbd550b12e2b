// Compares the encoding that a file declares with the one that the editor uses for it.
import type { Text } from '../text/chunks';
import type { Syntax } from './value';

/** A declaration stands at the very start. */
const SAMPLE_LENGTH = 1024;

/** Other names of the encodings that VS Code calls `utf8`, `iso88591` and so on. */
const NORMALISATIONS: readonly (readonly [RegExp, string])[] = [
  [/[^a-z\d]/g, ''],
  [/^utf8(?:bom|sig)$/, 'utf8'],
  [/^utf16[bl]e$/, 'utf16'],
  [/^latin1$/, 'iso88591'],
  [/^cp(?=125)/, 'windows'],
];

/** The encoding that the text declares, if that is not the editor's. */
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
