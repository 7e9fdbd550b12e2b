// Keeps the keys of an object unique. Of two equal keys, a parser drops one or rejects the file.
//
// The keys are listed before and after the edits, so it does not matter whether an edit changes a
// part of a key, one key, or a selection with many.
import type { Steps } from '../text/steps';
import { mapChunks } from '../text/chunks';
import { applyEdits } from '../text/edits';
import { findOverlapping } from '../text/span';
import { readText } from '../syntax/serialize';
import type { Syntax, Value } from '../syntax/value';
import { addRisk } from './risks';
import { mayBreakValue, type FileInfo, type PlannedEdit } from './serialize-changes';

/** What follows a key: `":` in JSON, `:` in YAML, and ` =`, `.` or `]` in TOML. */
const AFTER_KEY = /^["']?\s*[:=.\]]/;
const AFTER_KEY_REACH = 200;

/** An edit that changes a key, with the name that the key keeps if the edit is not made. */
interface Renaming {
  readonly edit: PlannedEdit;
  readonly oldName: string;
}

/** Flags each edit that would, or might, make a key equal to another key of its object. */
export function* flagSameKeys(
  file: FileInfo,
  edits: readonly PlannedEdit[],
): Steps<readonly PlannedEdit[]> {
  const { syntax } = file.classification;
  if (!syntax.visitKeys || !(yield* mayChangeKey(file, edits))) return edits;
  const before = yield* mapChunks(file.text, (chunk) => chunk);
  const oldKeys = yield* listKeys(before, syntax);
  const checked = edits.filter((edit) => !mayBreakValue(edit));
  const after = yield* applyEdits(before, { start: 0, end: before.length }, checked);
  const newKeys = yield* listKeys(after, syntax);
  // An exact edit may add or remove keys, and then the two lists cannot be compared.
  if (oldKeys.length !== newKeys.length) return edits;

  // A key's name is the number of its object and its text.
  const renamingsByNewName = new Map<string, Renaming[]>();
  /** The names that no edit may give to a key. */
  const taken = new Set<string>();
  for (const [index, key] of oldKeys.entries()) {
    const oldName = `${key.object ?? 0} ${readKey(before, key)}`;
    const newName = `${key.object ?? 0} ${readKey(after, newKeys[index])}`;
    // The span is widened, so that an insertion at either end of the key is found too.
    const around = { start: key.start - 1, end: key.end + 1 };
    const own = oldName === newName ? [] : findOverlapping(checked, around);
    if (own.length === 0 || own.some(({ risks }) => risks)) taken.add(oldName);
    for (const edit of own) {
      const renamings = renamingsByNewName.get(newName) ?? [];
      // TOML repeats a key, as in `a.x = 1` and `a.y = 2`, and all its uses may be renamed alike.
      if (renamings.length > 0 && renamings[0].oldName !== oldName) taken.add(newName);
      renamings.push({ edit, oldName });
      renamingsByNewName.set(newName, renamings);
    }
    yield index / oldKeys.length;
  }

  // A key whose edit is skipped keeps its old name, so the set grows while it is walked.
  const flagged = new Set<PlannedEdit>();
  for (const name of taken) {
    for (const { edit, oldName } of renamingsByNewName.get(name) ?? []) {
      flagged.add(edit);
      taken.add(oldName);
    }
    yield 1;
  }
  return edits.map((edit) =>
    flagged.has(edit) ? addRisk({ ...edit, safePart: undefined }, { cause: 'same-key' }) : edit,
  );
}

/** A quick test that spares most commands the two scans of the file. */
function* mayChangeKey({ text }: FileInfo, edits: readonly PlannedEdit[]): Steps<boolean> {
  for (const { value } of edits) {
    if (!value || value.form.isFreeText) return true;
    if (AFTER_KEY.test(text.slice(value.end, value.end + AFTER_KEY_REACH))) return true;
    yield value.end / text.length;
  }
  return false;
}

function* listKeys(text: string, syntax: Syntax): Steps<Value[]> {
  const keys: Value[] = [];
  if (syntax.visitKeys) {
    yield* syntax.visitKeys(text, syntax, (value) => {
      if (value.object !== undefined && !value.isPart) keys.push(value);
    });
  }
  return keys;
}

function readKey(text: string, { start, end, form }: Value): string {
  return readText(text.slice(start, end), form);
}
