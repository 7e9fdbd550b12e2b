// Edit Decoded: shows a string decoded in an input box, and encodes the answer in its place.
import * as vscode from 'vscode';
import { ProfileError } from '../../codec/errors';
import { inOneStep, runToEnd } from '../../text/steps';
import type { Conversion } from '../../conversion/conversions';
import { findUnfitForUrl } from '../../conversion/urls';
import { readArgument, registerCommands } from '../../editor/command';
import { declaresMece } from '../../editor/document/classify-document';
import { Tracker } from '../../editor/document/tracker';
import { noteVersion } from '../../editor/document/version';
import { askForText, CHOOSE_COMMAND, chooseInOpenBox } from '../../editor/edit-box';
import { toSelection } from '../../editor/editing/carets';
import { convertInPlace } from '../../editor/editing/commit';
import { report } from '../../editor/editing/report';
import { takeActiveSnapshot } from '../../editor/editing/snapshot';
import { followLink, type StringLink } from '../../editor/editing/string-links';
import { ask, notify, Refusal } from '../../editor/messages';
import { pickProfile } from '../../editor/profile-picker';
import { nameCharacters } from '../../editor/wording/risk-messages';
import { formatNumber } from '../../editor/wording/numbers';
import { describeWarning } from '../../editor/wording/warnings';
import { changeProfile, findAgain, startSession, type EditRequest, type Session } from './session';
import { createEditConversion, StringEditor } from './string-editor';

const NO_PROFILE =
  'No profile matches this string, so your text was encoded in the same style as the original.';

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
  if (text !== undefined && typeof text !== 'string')
    throw new Refusal('The "text" argument must be a string.');
  const snapshot = { ...rest, selections: selections.slice(0, 1) };
  return edit({ snapshot, chosen: readArgument('profile', argument) }, text, selections.length);
}

/** @param text The new text. Without one, a box asks for it. */
async function edit(request: EditRequest, text?: string, selectionCount = 1): Promise<void> {
  const session = await startSession(request);
  warnAboutUneditedText(session, selectionCount);
  if (text === undefined) return editInBox(session);
  const isAccepted = await confirmUrl(session, text);
  if (!isAccepted) return;
  const { chosen, editor } = session;
  // The box says this in its title, but here there is no box.
  const hasNoProfile = chosen === undefined && !editor.isPart && editor.profileName === undefined;
  await write(session, text, hasNoProfile ? NO_PROFILE : '');
}

/** Warns about text that is not being edited: the other selections, or the rest of the value. */
function warnAboutUneditedText(session: Session, selectionCount: number): void {
  const { snapshot, chosen, target, remainingWords: words } = session;
  const tracker = new Tracker(snapshot.document);
  function editValue(): Promise<void> {
    const [cursor] = runToEnd(tracker.move([{ start: target.start, end: target.start }]));
    const selections = [toSelection(snapshot.document, cursor)];
    const now = { ...snapshot, ...noteVersion(snapshot.document), selections };
    return edit({ snapshot: now, chosen, editsWholeValue: true });
  }
  const others = `Only one string can be edited at a time, so the first of your ${formatNumber(selectionCount)} selections is used.`;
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

/** Shows the box again after each choice of a profile, and after a question that is cancelled. */
async function editInBox(first: Session): Promise<void> {
  const tracker = new Tracker(first.snapshot.document);
  let session = first;
  let text = first.editor.decoded;
  try {
    for (;;) {
      const { editor } = session;
      const preview = (typed: string): string | Error => tryToEncode(() => editor.changeTo(typed));
      const answer = await askForText({ title: createTitle(session), text, preview });
      text = answer.text;
      let { chosen } = session;
      let isAccepted = false;
      if (answer.wantsProfile) chosen = await pickOtherProfile(session, text);
      else isAccepted = await confirmUrl(session, text);
      // The document may have changed while the box was open.
      session = changeProfile(await findAgain(first, tracker), chosen);
      text = updateDecodedText(text, editor, session.editor);
      if (isAccepted) break;
    }
    await write(session, text);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const run = (): Thenable<void> => vscode.env.clipboard.writeText(text);
    notify('Warning', error.message, { label: 'Copy What You Typed', run });
  } finally {
    tracker.dispose();
  }
}

/** Returns the encoded text, or the refusal that explains why it cannot be encoded. */
function tryToEncode(encode: () => { text: string }): string | Refusal {
  try {
    return encode().text;
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

/**
 * Updates the box's text when another profile decodes the string differently. Anything that the
 * user has typed before or after the decoded string is kept.
 */
function updateDecodedText(typed: string, before: StringEditor, now: StringEditor): string {
  return before.decoded ? typed.replace(before.decoded, () => now.decoded) : typed;
}

/** @returns The profile that was chosen before, if the user leaves the picker. */
async function pickOtherProfile(session: Session, typed: string): Promise<unknown> {
  const { snapshot, source, target, chosen, editor } = session;
  const preview: Conversion = {
    verb: 'Convert',
    reads: 'plain',
    convert: (_text, _context, _target, withProfile) =>
      inOneStep(() => {
        const result = tryToEncode(() => {
          const other = new StringEditor(withProfile, target, declaresMece(snapshot.document));
          return other.changeTo(updateDecodedText(typed, editor, other));
        });
        return { text: result instanceof Refusal ? result.message : result };
      }),
  };
  try {
    return await pickProfile({
      placeholder: 'Select the profile to encode this string with',
      request: { source, targets: [target], conversion: preview },
      scope: snapshot.document,
      first: chosen ?? editor.profileName,
    });
  } catch (error) {
    if (error instanceof ProfileError) notify('Error', error.message);
    else if (!(error instanceof vscode.CancellationError)) throw error;
    return chosen;
  }
}

function nameChosenProfile(chosen: unknown): string {
  return typeof chosen === 'string' ? `"${chosen}" profile` : 'given profile';
}

function createTitle({ editor, chosen, source }: Session): string {
  if (source.chosen) {
    // Any MECE around the string determines its scheme, regardless of the profile.
    const scheme =
      editor.scheme === source.chosen.scheme ? '' : `, in this text's ${editor.scheme.name} scheme`;
    return `Edit Decoded with the ${nameChosenProfile(chosen)}${scheme}`;
  }
  return editor.profileName === undefined
    ? 'Edit Decoded (no profile matches, so unencoded characters stay unencoded)'
    : `Edit Decoded with the "${editor.profileName}" profile (guessed)`;
}

/**
 * Asks before a chosen profile writes a character that a URL cannot contain.
 * @returns Whether to continue.
 */
async function confirmUrl({ editor, source, chosen }: Session, text: string): Promise<boolean> {
  const unfit = editor.isInUrl && source.chosen && findUnfitForUrl(source.chosen);
  if (!unfit || editor.changeTo(text).text === editor.encoded) return true;
  const question = `This string is in a URL. The ${nameChosenProfile(chosen)} does not encode ${nameCharacters(unfit)}, which a URL cannot contain. Use this profile anyway?`;
  try {
    await ask(question, 'Use Anyway');
    return true;
  } catch (error) {
    if (error instanceof vscode.CancellationError) return false;
    throw error;
  }
}

async function write(session: Session, text: string, note = ''): Promise<void> {
  const { snapshot, target, editor, chosen } = session;
  if (text === editor.decoded && chosen === undefined) return;
  const conversion = createEditConversion(declaresMece(snapshot.document));
  const targets = [{ ...target, input: text, whole: undefined }];
  await convertInPlace(snapshot, {
    read: (source) => inOneStep(() => ({ source, targets, conversion, describe: () => note })),
    profile: chosen,
    onRisk: 'ask',
    placement: 'select',
  });
}
