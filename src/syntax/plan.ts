// Turns changes, each a span with the plain text to put there, into the edits that a file needs.
// Every command that writes, and the preview, gets its edits from here.
//
// The syntax of a file is a guess, so doubt is part of the answer. An edit with a doubt is not written
// unasked. The steps are:
//
// 1. Group the changes by value, since a value's quotes may have to change.
// 2. Spell each group for its value (spelling.ts).
// 3. Doubt what the editor or the file's encoding would change.
// 4. Doubt what may be code in another language inside the value (nested.ts).
// 5. Scan the result, and doubt each edit that is no longer in its value (rescan.ts).
import type { Eol } from '../codec/format/sidebands';
import type { Edit } from '../codec/rewrite/read-back';
import type { Steps } from '../codec/steps';
import { splitIntoChunks, type Text } from '../codec/strings/chunks';
import { findForeignEncoding } from './encodings';
import { NestingCheck } from './nested';
import { findMisread } from './rescan';
import { spellInValue, type Spelt } from './spelling';
import type { Syntax, Value } from './value';

export interface Change extends Edit {
  /** The value that it lies in. Without one, its text is written exactly as it is. */
  readonly value?: Value | undefined;
}

export type Doubt =
  /** These characters have no sure reading or spelling in the value. */
  | { readonly cause: 'spelling'; readonly characters: string }
  /** The file declares this encoding, and the editor uses another. */
  | { readonly cause: 'encoding'; readonly characters: string; readonly declared: string }
  /** The rest of the value has these characters too. */
  | { readonly cause: 'nesting'; readonly characters: string }
  /** The result would not be read as the same value. */
  | { readonly cause: 'rescan' };

export interface PlannedEdit<Item extends Change = Change> extends Omit<Spelt, 'unsure'> {
  readonly changes: readonly Item[];
  readonly doubt?: Doubt | undefined;
}

/** What is to be changed. */
export interface Subject {
  readonly text: Text;
  readonly syntax: Syntax;
  readonly eol: Eol;
  /** The editor's name for the encoding that the file is saved in. It is `utf8` if absent. */
  readonly encoding?: string;
  /** True for a preview. It is spelt as a file would be, but nothing else matters for it. */
  readonly isOnlyShown?: boolean;
}

const BEYOND_ASCII = /[^\0-\x7f]/u;

/** @param changes In order, with no overlap. */
export function* planEdits<Item extends Change>(
  subject: Subject,
  changes: readonly Item[],
): Steps<PlannedEdit<Item>[]> {
  const { text, syntax, isOnlyShown } = subject;
  const mayNeedAscii = !isOnlyShown && changes.some(({ value }) => value?.form.inAsciiFile);
  const isAsciiFile = mayNeedAscii && (yield* isAllAscii(text));
  const declared = findForeignEncoding(text, syntax, subject.encoding ?? 'utf8');
  const nesting = new NestingCheck(text, syntax);

  function* planInValue(value: Value, group: readonly Item[]): Steps<PlannedEdit<Item>> {
    const form = isAsciiFile && value.form.inAsciiFile;
    const spelt = yield* spellInValue(text, form ? { ...value, form } : value, group);
    let doubt = toDoubt('spelling', spelt.unsure ?? findForeignLineEnd(spelt.text, subject.eol));
    if (!isOnlyShown) {
      doubt ??= declared === undefined ? undefined : findEncodingDoubt(text, group, declared);
      doubt ??= toDoubt('nesting', yield* nesting.findShared(value, group));
    }
    // The fields are named, as a spread takes several times as long over the cells of a large table.
    const { start, end, places, newForm, isFormula } = spelt;
    return { start, end, text: spelt.text, places, newForm, isFormula, doubt, changes: group };
  }

  const edits: PlannedEdit<Item>[] = [];
  for (const group of groupByValue(changes)) {
    const [{ start, end, text: exact, value }] = group;
    edits.push(
      value
        ? yield* planInValue(value, group)
        : { start, end, text: exact, places: [{ start: 0, end: exact.length }], changes: group },
    );
    yield end / text.length;
  }
  return isOnlyShown ? edits : yield* doubtMisread(subject, edits);
}

/** Free text has no quotes to change, so each change in it is a group of its own. */
function* groupByValue<Item extends Change>(changes: readonly Item[]): Generator<Item[]> {
  for (let next = 0; next < changes.length;) {
    const first = next++;
    const { value } = changes[first];
    if (value && !value.form.isFreeText)
      while (changes.at(next)?.value?.start === value.start) next++;
    yield changes.slice(first, next);
  }
}

function* doubtMisread<Item extends Change>(
  { text, syntax }: Subject,
  edits: PlannedEdit<Item>[],
): Steps<PlannedEdit<Item>[]> {
  const checked: (Edit & Pick<Spelt, 'newForm'> & { value: Value; index: number })[] = [];
  for (const [index, { start, end, text: spelt, newForm, changes, doubt }] of edits.entries()) {
    const [{ value }] = changes;
    if (value && !doubt) checked.push({ start, end, text: spelt, newForm, value, index });
    yield end / text.length;
  }
  for (const { index } of yield* findMisread(text, syntax, checked))
    edits[index] = { ...edits[index], doubt: { cause: 'rescan' } };
  return edits;
}

function toDoubt(cause: 'spelling' | 'nesting', characters: string | undefined): Doubt | undefined {
  return characters === undefined ? undefined : { cause, characters };
}

/** An editor gives all line ends the document's own, which would change the value. */
function findForeignLineEnd(text: string, eol: Eol): string | undefined {
  return (eol === '\n' ? /\r\n?/ : /\r(?!\n)|(?<!\r)\n/).exec(text)?.[0];
}

/** Beyond ASCII, the editor and the file's parser disagree on what is there, and on what is written. */
function findEncodingDoubt(
  text: Text,
  changes: readonly Edit[],
  declared: string,
): Doubt | undefined {
  for (const change of changes) {
    const characters = BEYOND_ASCII.exec(change.text + text.slice(change.start, change.end))?.[0];
    if (characters) return { cause: 'encoding', characters, declared };
  }
  return undefined;
}

function* isAllAscii(text: Text): Steps<boolean> {
  for (const { chunk } of splitIntoChunks(text)) {
    if (BEYOND_ASCII.test(chunk)) return false;
    yield 0;
  }
  return true;
}
