// Turns changes, each a span with the plain text to put there, into the edits that a file needs.
//
// The syntax of a file is a guess, so an edit may be flagged as risky. The steps are:
//
// 1. Group the changes by value, since a value's quotes may have to change.
// 2. Serialize each group for its value (syntax/serialize.ts).
// 3. Flag what the editor or the file's encoding would change, or is unsafe anywhere in the file.
// 4. Flag what may be code in another language inside the value (syntax/nested.ts).
// 5. Scan the result, and flag each edit that is no longer in its value (syntax/rescan.ts).
//
// A result that is only shown needs only the first two steps.
import type { Eol } from '../codec/format/sidebands';
import type { Steps } from '../text/steps';
import { mapChunks, splitIntoChunks, type Text } from '../text/chunks';
import type { Edit } from '../text/edits';
import { findForeignEncoding } from '../syntax/encodings';
import { NestingCheck } from '../syntax/nested';
import { findMisread } from '../syntax/rescan';
import { serializeInValue } from '../syntax/serialize';
import { isDatabaseDump } from '../syntax/tables';
import type { Form, Value } from '../syntax/value';
import type { Change } from './conversions';
import { addRisk, type Risk } from './risks';
import type { Source } from './source';
import { convertLineEnds, findHazards, mayHaveHazard } from './unsafe-characters';

/** The serialized changes of one value. A change that serializing leaves alone is used as it is. */
export interface PlannedEdit extends Change {
  /** The changes in this edit, with spans in its `text`. Absent if it is just one plain change. */
  readonly parts?: readonly Change[] | undefined;
  /** The form that the value has afterwards, if the edit replaces its quotes. */
  readonly newForm?: Form | undefined;
  /** True if its line ends were of another kind than the document's. */
  readonly hasConvertedLineEnds?: boolean;
  /** If only some of the changes are risky, an edit that makes just the others. */
  readonly safePart?: PlannedEdit | undefined;
}

/** The parts of a source that serializing needs. */
export type FileInfo = Pick<Source, 'text' | 'classification' | 'eol' | 'encoding'>;

const BEYOND_ASCII = /[^\0-\x7f]/u;

export function listParts(edit: PlannedEdit): readonly Change[] {
  return edit.parts ?? [{ ...edit, start: 0, end: edit.text.length }];
}

/** @param changes In order, with no overlap. */
export function* serializeForDisplay(
  file: FileInfo,
  changes: readonly Change[],
): Steps<PlannedEdit[]> {
  const edits: PlannedEdit[] = [];
  for (const group of groupByValue(changes)) {
    const [{ value, end }] = group;
    edits.push(value ? yield* serializeGroup(file, value, group) : group[0]);
    yield end / file.text.length;
  }
  return edits;
}

/** @param changes In order, with no overlap. */
export function* serializeForWriting(
  file: FileInfo,
  changes: readonly Change[],
): Steps<PlannedEdit[]> {
  const { text, classification, eol, encoding = 'utf8' } = file;
  const mayNeedAscii = changes.some(({ value }) => value?.form.inAsciiFile);
  const isAsciiFile = mayNeedAscii && (yield* isAllAscii(text));
  const declared = findForeignEncoding(text, classification.syntax, encoding);
  const nesting = new NestingCheck(text, classification.syntax);
  const isDump = yield* changesEscapesOfDump(file, changes);

  const edits: PlannedEdit[] = [];
  for (const group of groupByValue(changes)) {
    const [{ value, end }] = group;
    let edit: PlannedEdit = group[0];
    if (value) {
      const form = isAsciiFile && value.form.inAsciiFile;
      edit = yield* serializeGroup(file, form ? { ...value, form } : value, group, value);
      if (declared !== undefined) edit = addRisk(edit, findEncodingRisk(text, group, declared));
      edit = addRisk(edit, toRisk('unsafe-characters', findUnsafeInFile(file, edit, isDump)));
      edit = addRisk(edit, toRisk('nesting', yield* nesting.findShared(value, group)));
    }
    edits.push(mayHaveHazard(edit.text) ? yield* fitForEditor(edit, eol) : edit);
    yield end / text.length;
  }
  const isSkipped = (edit: PlannedEdit): boolean => isSimpleCell(edit) || mayBreakValue(edit);
  for (const index of yield* findMisread(text, classification.syntax, edits, isSkipped))
    edits[index] = addRisk(edits[index], { cause: 'rescan' });
  return edits;
}

/** Free text has no quotes to change, so each change in it is a group of its own. */
function* groupByValue(changes: readonly Change[]): Generator<Change[]> {
  for (let next = 0; next < changes.length;) {
    const first = next++;
    const { value } = changes[first];
    if (value && !value.form.isFreeText)
      while (changes.at(next)?.value?.start === value.start) next++;
    yield changes.slice(first, next);
  }
}

/** @param scanned The value as a scan finds it, if it is to be serialized in another form. */
function* serializeGroup(
  file: FileInfo,
  value: Value,
  group: readonly Change[],
  scanned = value,
): Steps<PlannedEdit> {
  const serialized = yield* serializeInValue(file.text, value, group);
  const { start, end, text, places, newForm, unsure, isFormula } = serialized;
  const [first] = group;
  let edit: PlannedEdit = first;
  if (group.length > 1 || start !== first.start || end !== first.end || text !== first.text) {
    const parts = group.map((change, index) => ({ ...change, ...places[index] }));
    const risks = group.flatMap((change) => change.risks ?? []);
    edit = { start, end, text, value: scanned, newForm, parts };
    if (risks.length > 0) edit = { ...edit, risks };
  }
  edit = addRisk(edit, toRisk('unsafe-characters', unsure ?? findForeignLineEnd(text, file.eol)));
  return addRisk(edit, isFormula ? { cause: 'formula' } : undefined);
}

/** Flags what the editor would damage, and converts the text's line ends to the document's. */
function* fitForEditor(given: PlannedEdit, eol: Eol): Steps<PlannedEdit> {
  let edit = given;
  for (const description of yield* findHazards([given.text]))
    edit = addRisk(edit, { cause: 'hazard', description });
  const text = yield* convertLineEnds(given.text, eol);
  if (text === given.text) return edit;
  // Converting moves the places within the text, so each part spans the whole text.
  const parts = edit.parts?.map((part) => ({ ...part, start: 0, end: text.length }));
  return { ...edit, text, parts, hasConvertedLineEnds: true };
}

/** Whether the file is a database dump. It is searched only if a backslash is read or written. */
function* changesEscapesOfDump(
  { text, classification }: FileInfo,
  changes: readonly Change[],
): Steps<boolean> {
  if (!classification.syntax.hasNulls) return false;
  for (const change of changes) {
    if (involvesBackslash(text, change))
      return isDatabaseDump(yield* mapChunks(text, (chunk) => chunk));
    yield 0;
  }
  return false;
}

function involvesBackslash(text: Text, edit: Edit): boolean {
  return edit.text.includes('\\') || text.slice(edit.start, edit.end).includes('\\');
}

/** Finds a character of the edit that is unsafe in this file, whatever the form of its value. */
function findUnsafeInFile(
  { text, classification }: FileInfo,
  edit: PlannedEdit,
  isDump: boolean,
): string | undefined {
  if (mayBreakValue(edit)) return undefined;
  if (isDump && involvesBackslash(text, edit)) return '\\';
  const unsafe = classification.syntax.unsafe?.exec(edit.text)?.[0];
  return unsafe && !text.slice(edit.start, edit.end).includes(unsafe) ? unsafe : undefined;
}

/** A cell that becomes a key such as `cafLX.pdf` cannot be misread, so it needs no rescan. */
function isSimpleCell({ value, text }: PlannedEdit): boolean {
  return value?.column !== undefined && !value.form.isFreeText && /^[\w.~-]+$/.test(text);
}

/** Whole-file checks leave out such an edit, as it would make its neighbours seem wrong too. */
export function mayBreakValue({ risks }: PlannedEdit): boolean {
  return risks?.some((risk) => 'characters' in risk) ?? false;
}

function toRisk(
  cause: 'unsafe-characters' | 'nesting',
  characters: string | undefined,
): Risk | undefined {
  return characters === undefined ? undefined : { cause, characters };
}

/** Finds a line end that the editor would convert to the document's, which changes the value. */
function findForeignLineEnd(text: string, eol: Eol): string | undefined {
  return (eol === '\n' ? /\r\n?/ : /\r(?!\n)|(?<!\r)\n/).exec(text)?.[0];
}

/** The editor and the file's parser disagree on any character beyond ASCII, old or new. */
function findEncodingRisk(
  text: Text,
  changes: readonly Edit[],
  declared: string,
): Risk | undefined {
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
