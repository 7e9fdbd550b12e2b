// Edit Decoded: shows a string decoded in an input box, and encodes the answer in its place.
import * as vscode from 'vscode';
import { ProfileError } from '../../codec/errors';
import { ReadBackError } from '../../conversion/rewrite/read-back';
import { inOneStep, runToEnd, type Steps } from '../../codec/steps';
import { DECODE, type Conversion, type Converted } from '../../conversion/conversions';
import type { Source } from '../../conversion/source';
import type { Target } from '../../conversion/target';
import { listAtSelections } from '../../conversion/targets/selections';
import { findUnfitForUrl } from '../../conversion/urls';
import { widenToValues } from '../../conversion/warnings/partial-values';
import { readArgument, registerCommands } from '../../editor/command';
import { isDocumentReadOnly } from '../../editor/disk/read-only';
import { declaresMece } from '../../editor/document/judge';
import { readSource } from '../../editor/document/source';
import { Tracker } from '../../editor/document/tracker';
import { DocumentChangedError, hasChanged, noteVersion } from '../../editor/document/version';
import { readCarets, toSelection } from '../../editor/editing/carets';
import { convertInPlace } from '../../editor/editing/commit';
import { report } from '../../editor/editing/report';
import { takeActiveSnapshot, type Snapshot } from '../../editor/editing/snapshot';
import { followLink, type StringLink } from '../../editor/editing/string-links';
import { ask, notify, Refusal } from '../../editor/messages';
import { pickProfile } from '../../editor/profile-picker';
import { runWithProgress } from '../../editor/progress';
import { nameCharacters } from '../../editor/wording/doubts';
import { formatNumber } from '../../editor/wording/numbers';
import { describeWarning } from '../../editor/wording/warnings';
import { askForText, CHOOSE_COMMAND, chooseInOpenBox } from './input-box';
import { StringEditor } from './string-editor';

/** What the user has asked to edit. */
interface Choice {
  /** It has one selection. */
  readonly snapshot: Snapshot;
  /** A profile or its name, if the user has chosen one. */
  readonly chosen?: unknown;
  /** True for all of the value at the cursor, though only a part of it was recognised. */
  readonly takesValue?: boolean;
}

/** A string that is being edited, in one version of its document. */
interface Editing extends Choice {
  readonly source: Source;
  readonly target: Target;
  readonly editor: StringEditor;
  /** The words with sequences that remain in the rest of its value. */
  readonly remaining: readonly string[];
}

export function registerEditDecoded(): vscode.Disposable {
  return registerCommands({
    'mece.editDecoded': editDecoded,
    [CHOOSE_COMMAND]: chooseInOpenBox,
    '_mece.editWord': async (...link: StringLink) => edit({ snapshot: await followLink(link) }),
  });
}

function editDecoded(argument: unknown): Promise<void> {
  const { selections, ...rest } = takeActiveSnapshot();
  const text = readArgument('text', argument);
  if (text !== undefined && typeof text !== 'string') throw new Refusal('"text" must be a string.');
  const snapshot = { ...rest, selections: selections.slice(0, 1) };
  return edit({ snapshot, chosen: readArgument('profile', argument) }, text, selections.length);
}

/** @param text The new text. Without one, a box asks for it. */
async function edit(choice: Choice, text?: string, selectionCount = 1): Promise<void> {
  const editing = await startEditing(choice);
  warnOfRest(editing, selectionCount);
  if (text === undefined) return editInBox(editing);
  // There is no box whose title could say so.
  const hasNoProfile =
    editing.chosen === undefined && !editing.editor.isPart && !editing.editor.writerName;
  return write(
    editing,
    text,
    hasNoProfile ? 'No profile fits this string, so the result keeps what the string kept.' : '',
  );
}

async function startEditing(choice: Choice): Promise<Editing> {
  const { snapshot, chosen, takesValue } = choice;
  const { document } = snapshot;
  if (await isDocumentReadOnly(document))
    throw new Refusal('This document is read-only, so it cannot be edited.');
  const source = readSource(document, chosen);
  // The profile that the user has named is the new one, and says nothing of the old text.
  const reading = { ...source, chosen: undefined, profileError: undefined };
  function* find(): Steps<Pick<Editing, 'target' | 'remaining'>> {
    const targets = yield* listAtSelections(reading, yield* readCarets(snapshot), 'mece');
    if (targets.length === 0)
      throw new Refusal(
        'There is nothing to edit. Select some MECE, or put the cursor in an encoded string.',
      );
    const widened = yield* widenToValues({ source: reading, targets, conversion: DECODE });
    return takesValue && widened
      ? { target: widened.targets[0], remaining: [] }
      : { target: targets[0], remaining: widened?.words ?? [] };
  }
  const found = await runWithProgress('Reading', snapshot, find());
  const editor = new StringEditor(source, found.target, declaresMece(document));
  return { ...choice, ...found, source, editor };
}

/** Says what is not being edited: the other selections, or the rest of the value. */
function warnOfRest(editing: Editing, selectionCount: number): void {
  const { snapshot, chosen, target, remaining: words } = editing;
  const tracker = new Tracker(snapshot.document);
  function editValue(): Promise<void> {
    const [cursor] = runToEnd(tracker.move([{ start: target.start, end: target.start }]));
    const selections = [toSelection(snapshot.document, cursor)];
    const now = { ...snapshot, ...noteVersion(snapshot.document), selections };
    return edit({ snapshot: now, chosen, takesValue: true });
  }
  const others = `Only one string is edited: that at the first of the ${formatNumber(selectionCount)} selections.`;
  report(
    [
      selectionCount > 1 && { text: others, severity: 'Warning' },
      words.length > 0 && {
        text: describeWarning([{ cause: 'part', words }]),
        severity: 'Warning',
        button: { label: 'Edit All of the Value', run: editValue },
      },
    ],
    () => tracker.dispose(),
  );
}

/** The document may change while the box is open, so the string is followed to where it goes. */
async function editInBox(first: Editing): Promise<void> {
  const tracker = new Tracker(first.snapshot.document);
  let [editing, text] = [first, first.editor.decoded];
  try {
    for (let wantsProfile = true; wantsProfile;) {
      ({ text, wantsProfile } = await askForText(editing.editor, text, describeProfile(editing)));
      const chosen = wantsProfile ? await pickOtherProfile(editing, text) : editing.chosen;
      const { decoded } = editing.editor;
      editing = await findAgain({ ...first, chosen }, tracker);
      text = reread(text, decoded, editing.editor.decoded);
    }
    await write(editing, text);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const run = (): Thenable<void> => vscode.env.clipboard.writeText(text);
    notify('Warning', error.message, { label: 'Copy What You Typed', run });
  } finally {
    tracker.dispose();
  }
}

/** @throws DocumentChangedError if the string itself has changed. */
async function findAgain(first: Editing, tracker: Tracker): Promise<Editing> {
  const { snapshot, target, editor } = first;
  const { document } = snapshot;
  if (!hasChanged(snapshot)) return startEditing(first);
  const span = runToEnd(tracker.move([target])).at(0);
  if (!span || document.isClosed) throw new DocumentChangedError();
  const end = snapshot.selections[0].isEmpty ? span.start : span.end;
  const selections = [toSelection(document, { start: span.start, end })];
  const now = await startEditing({
    ...first,
    snapshot: { ...snapshot, ...noteVersion(document), selections },
  });
  if (now.editor.encoded !== editor.encoded) throw new DocumentChangedError();
  return now;
}

/** Another profile may read the string in another way. What the user has typed around it stays. */
function reread(typed: string, before: string, now: string): string {
  return before ? typed.replace(before, () => now) : typed;
}

/** Leaving the picker goes back to the box, with the profile as it was. */
function pickOtherProfile(editing: Editing, typed: string): Promise<unknown> {
  const { snapshot, source, target, chosen, editor } = editing;
  function preview(withProfile: Source): string {
    try {
      const other = new StringEditor(withProfile, target, declaresMece(snapshot.document));
      const result = other.changeTo(reread(typed, editor.decoded, other.decoded));
      return result instanceof ReadBackError ? result.message : result.text;
    } catch (error) {
      if (error instanceof Refusal) return error.message;
      throw error;
    }
  }
  const conversion = createConversion((withProfile) => ({ text: preview(withProfile) }));
  return pickProfile({
    placeholder: 'Encode this string with which profile?',
    request: { source, targets: [target], conversion },
    scope: snapshot.document,
    first: chosen ?? editor.writerName,
  }).catch((error: unknown) => {
    if (error instanceof ProfileError) notify('Error', error.message);
    else if (!(error instanceof vscode.CancellationError)) throw error;
    return chosen;
  });
}

function createConversion(getResult: (source: Source) => Converted): Conversion {
  return {
    verb: 'Convert',
    reads: 'plain',
    convert: (_text, _context, _target, source) => inOneStep(() => getResult(source)),
  };
}

/** Ends the title "Edit Decoded, with…". */
function describeProfile({ editor, chosen }: Editing): string {
  if (chosen !== undefined)
    return typeof chosen === 'string' ? `the profile ${chosen}` : 'the given profile';
  if (editor.writerName !== undefined) return `the profile ${editor.writerName} (guessed)`;
  return editor.isPart
    ? 'the style of the text around it'
    : 'what the string keeps, as no profile fits';
}

async function write(editing: Editing, text: string, note = ''): Promise<void> {
  const { snapshot, source, target, editor, chosen } = editing;
  if (text === editor.decoded && chosen === undefined) return;
  const result = editor.changeTo(text);
  if (result instanceof ReadBackError) throw new Refusal(`${result.message} Nothing was changed.`);
  if (result.text === editor.encoded) return;
  const unfit = editor.isInUrl && source.chosen && findUnfitForUrl(source.chosen);
  if (unfit)
    await ask(
      `This string is in a URL, which cannot hold ${nameCharacters(unfit)}, and ${describeProfile(editing)} keeps that. Use it anyway?`,
      'Use Anyway',
    );

  const conversion = createConversion(() => ({ text: result.text, scheme: editor.scheme }));
  const targets = [
    { ...target, start: result.start, end: result.end, input: text, whole: undefined },
  ];
  await convertInPlace(snapshot, {
    read: (now) => inOneStep(() => ({ source: now, targets, conversion, describe: () => note })),
    profile: chosen,
    onDoubt: 'ask',
    placement: 'select',
  });
}
