// Edit Decoded: shows a string decoded in an input box, and encodes the answer in its place.
import * as vscode from 'vscode';
import { ProfileError } from '../../codec/errors';
import { BUILT_IN_PROFILES, resolveProfile } from '../../codec/format/profiles';
import { ReadBackError } from '../../codec/rewrite/read-back';
import type { Span } from '../../codec/strings/span';
import { readArgument, registerCommands } from '../../editor/command';
import { isDocumentReadOnly } from '../../editor/disk/read-only';
import { moveSpans } from '../../editor/document/changes';
import { getEol, toRange } from '../../editor/document/text';
import { DocumentChangedError, hasChanged, noteVersion } from '../../editor/document/version';
import { takeActiveSnapshot, type Snapshot } from '../../editor/editing/snapshot';
import { followLink, type StringLink } from '../../editor/editing/string-links';
import { findTargets, type Target } from '../../editor/editing/targets';
import { writeResults } from '../../editor/editing/write-results';
import { notify, Refusal } from '../../editor/messages';
import { pickProfile } from '../../editor/profile-picker';
import { getProfileName } from '../../editor/settings';
import { formatNumber } from '../../editor/wording/numbers';
import { askForText } from './input-box';
import { createStringEditor } from './read-string';
import type { StringEditor } from './string-editor';

/** A string that is being edited, in one version of its document. */
interface Editing {
  readonly snapshot: Snapshot;
  readonly target: Target;
  readonly editor: StringEditor;
  /** A profile or its name, if the user has chosen one. */
  readonly chosen: unknown;
}

export function registerEditDecoded(): vscode.Disposable {
  return registerCommands({ 'mece.editDecoded': editDecoded, '_mece.editWord': editLinked });
}

async function editDecoded(argument: unknown): Promise<void> {
  const { selections, ...rest } = takeActiveSnapshot();
  const text = readArgument('text', argument);
  if (text !== undefined && typeof text !== 'string') throw new Refusal('"text" must be a string.');
  const snapshot = { ...rest, selections: selections.slice(0, 1) };
  const editing = await startEditing(snapshot, readArgument('profile', argument));
  if (selections.length > 1) {
    const count = formatNumber(selections.length);
    notify('Warning', `Only one string is edited: that at the first of the ${count} selections.`);
  }
  await (text === undefined ? editInBox(editing) : write(editing, text));
}

async function editLinked(...link: StringLink): Promise<void> {
  await editInBox(await startEditing(await followLink(link), undefined));
}

async function startEditing(snapshot: Snapshot, chosen: unknown): Promise<Editing> {
  if (await isDocumentReadOnly(snapshot.document))
    throw new Refusal('This document is read-only, so it cannot be edited.');
  const target = (await findTargets(snapshot, 'string')).at(0);
  if (!target) {
    throw new Refusal(
      'There is nothing to edit. Select some MECE, or put the cursor in an encoded string.',
    );
  }
  return {
    snapshot,
    target,
    chosen,
    editor: createStringEditor(snapshot.document, target, chosen),
  };
}

/** The document may change while the box is open, so the string is followed to where it goes. */
async function editInBox(first: Editing): Promise<void> {
  const { document } = first.snapshot;
  let moved: readonly Span[] = [first.target];
  const listener = vscode.workspace.onDidChangeTextDocument((event) => {
    if (event.document === document) moved = moveSpans(moved, event.contentChanges);
  });
  let [editing, text] = [first, first.editor.decoded];
  try {
    for (let wantsProfile = true; wantsProfile;) {
      ({ text, wantsProfile } = await askForText(editing.editor, text, describeProfile(editing)));
      const chosen = wantsProfile ? await pickOtherProfile(editing, text) : editing.chosen;
      editing = await findAgain(editing, moved.at(0), chosen);
    }
    await write(editing, text);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const run = (): Thenable<void> => vscode.env.clipboard.writeText(text);
    notify('Warning', error.message, { label: 'Copy What You Typed', run });
  } finally {
    listener.dispose();
  }
}

/** @throws DocumentChangedError if the string itself has changed. */
async function findAgain(old: Editing, span: Span | undefined, chosen: unknown): Promise<Editing> {
  const { document } = old.snapshot;
  if (!hasChanged(old.snapshot))
    return { ...old, chosen, editor: createStringEditor(document, old.target, chosen) };
  if (!span || document.isClosed) throw new DocumentChangedError();
  const { start, end } = toRange(document, span);
  const selections = [new vscode.Selection(start, old.target.selection.isEmpty ? start : end)];
  const now = await startEditing({ ...old.snapshot, ...noteVersion(document), selections }, chosen);
  if (now.editor.string.encoded !== old.editor.string.encoded) throw new DocumentChangedError();
  return now;
}

/** Leaving the picker goes back to the box, with the profile as it was. */
function pickOtherProfile(
  { snapshot: { document }, chosen }: Editing,
  text: string,
): Promise<unknown> {
  return pickProfile({
    placeholder: 'Encode this string with which profile?',
    samples: [{ text, eol: getEol(document) }],
    scope: document,
    first: chosen,
  }).catch((error: unknown) => {
    if (error instanceof ProfileError) notify('Error', error.message);
    else if (!(error instanceof vscode.CancellationError)) throw error;
    return chosen;
  });
}

/** Ends the title "Edit Decoded, with…". */
function describeProfile({ snapshot, editor, chosen }: Editing): string {
  if (chosen !== undefined)
    return typeof chosen === 'string' ? `the profile ${chosen}` : 'the given profile';
  const { base } = editor.style;
  const name =
    base === editor.string.active
      ? String(getProfileName(snapshot.document))
      : Object.keys(BUILT_IN_PROFILES).find((each) => resolveProfile(each) === base);
  const guess = name ? `the profile ${name} (guessed)` : "the string's own style";
  return editor.string.isInUrl && name !== 'url' ? `${guess}, made safe for a URL` : guess;
}

async function write({ snapshot, target, editor, chosen }: Editing, text: string): Promise<void> {
  if (text === editor.decoded && chosen === undefined) return;
  const result = editor.tryChangeTo(text);
  if (result instanceof ReadBackError) throw new Refusal(`${result.message} Nothing was changed.`);
  if (result.text === editor.string.encoded) return;
  await writeResults(snapshot, [{ ...target, ...result, scheme: editor.scheme }], 'select');
}
