// Finds characters in a result that an editor would change or lose.
import type { Eol } from '../codec/format/sidebands';
import type { Steps } from '../text/steps';
import { mapChunks } from '../text/chunks';
import { LONE_SURROGATE } from '../text/utf16';

/** What a decoder puts in place of bytes that are not valid in its encoding. */
export const REPLACEMENT_CHARACTER = '\ufffd';

export const LONE_SURROGATE_HAZARD = 'a lone surrogate, which is saved as U+FFFD';

/** A text has a hazard if it matches all of that hazard's patterns. */
const HAZARDS: readonly (readonly [patterns: readonly RegExp[], description: string])[] = [
  [[/\r(?!\n)/], 'a lone CR, which the editor turns into a line end'],
  [[/\r\n/, /(?<!\r)\n/], 'mixed line ends, which the editor converts to a single kind'],
  [[/\0/], 'a NUL, which can make a file reopen as binary, or cut the clipboard short'],
  [[LONE_SURROGATE], LONE_SURROGATE_HAZARD],
  [
    [/[\u2028\u2029]/],
    'a line or paragraph separator (U+2028, U+2029), which the editor offers to delete',
  ],
];

/** Every hazard includes one of these characters, and most texts have none of them. */
const MAY_BE_HAZARD = /[\0\r\u2028\u2029\ud800-\udfff]/;
const TEXTS_PER_STEP = 100;

/** A quick check. If it returns false, an editor keeps the text exactly as it is. */
export function mayHaveHazard(text: string): boolean {
  return MAY_BE_HAZARD.test(text) || text.includes('\n');
}

/** Describes each thing in the texts that an editor would not keep as it is. */
export function* findHazards(texts: readonly string[]): Steps<string[]> {
  const found = new Set<string>();
  for (const [index, text] of texts.entries()) {
    if (index % TEXTS_PER_STEP === TEXTS_PER_STEP - 1) yield index / texts.length;
    if (!MAY_BE_HAZARD.test(text)) continue;
    let unmatched = HAZARDS.flatMap(([patterns]) => patterns);
    yield* mapChunks(text, (chunk) => {
      unmatched = unmatched.filter((pattern) => !pattern.test(chunk));
      return '';
    });
    for (const [patterns, description] of HAZARDS) {
      if (!patterns.some((pattern) => unmatched.includes(pattern))) found.add(description);
    }
  }
  return [...found];
}

/** Converts every line end in the text to `eol`, as a document does. */
export function* convertLineEnds(text: string, eol: Eol): Steps<string> {
  if (!text.includes('\r') && (eol === '\n' || !text.includes('\n'))) return text;
  return yield* mapChunks(text, (chunk) => chunk.replace(/\r\n|\r|\n/g, eol));
}
