// Edit Decoded: shows a string decoded in an input box, and encodes the answer in its place.
import * as vscode from 'vscode';
import { Reader } from '../../codec/decode/reader';
import { readSignature } from '../../codec/format/sidebands';
import { READ_BACK_REACH, ReadBackError, type Edit } from '../../codec/rewrite/read-back';
import { readArgument, registerCommands } from '../../editor/command';
import { declaresMece, judgeDocument } from '../../editor/document/judge';
import { Excerpt, getLazyText, toRange } from '../../editor/document/text';
import { assertUnchanged } from '../../editor/document/version';
import { findReadingScheme, readSurroundingFormats } from '../../editor/editing/convert-targets';
import { takeActiveSnapshot, type Snapshot } from '../../editor/editing/snapshot';
import { followLink, type StringLink } from '../../editor/editing/string-links';
import { findTargets, type Target } from '../../editor/editing/targets';
import { writeResults } from '../../editor/editing/write-results';
import { Refusal } from '../../editor/messages';
import { getProfile } from '../../editor/settings';
import { toSafeLabel } from '../../editor/wording/literal';
import { describeLosses } from '../../editor/wording/losses';
import { readText } from '../../syntax/spelling';
import { getWordDividers } from '../../syntax/words';
import { restoreInvisible, spellInvisible } from './spelling';
import { isInUrlOrPath, StringEditor } from './string-editor';

/** The longest string that can be edited. Every keystroke encodes all of it again. */
const MAX_LENGTH = 50_000;
const PREVIEW_LENGTH = 300;
/** How far on each side of a string the rest of a URL or a path is looked for. */
const URL_REACH = 2000;

export function registerEditDecoded(): vscode.Disposable {
  return registerCommands({ 'mece.editDecoded': editDecoded, '_mece.editWord': editLinked });
}

async function editDecoded(argument: unknown): Promise<void> {
  const snapshot = takeActiveSnapshot();
  const text = readArgument('text', argument);
  if (text !== undefined && typeof text !== 'string') throw new Refusal('"text" must be a string.');
  await edit({ ...snapshot, selections: [snapshot.editor.selection] }, text);
}

async function editLinked(...link: StringLink): Promise<void> {
  await edit(await followLink(link));
}

async function edit(snapshot: Snapshot, given?: string): Promise<void> {
  const { document } = snapshot;
  const target = (await findTargets(snapshot, 'mece')).at(0);
  if (!target) {
    throw new Refusal(
      'There is nothing to edit. Select some MECE, or put the cursor in an encoded string.',
    );
  }
  const editor = createStringEditor(document, target);
  const losses = describeLosses([editor]);
  if (losses)
    throw new Refusal(`An edit would lose part of this text, so fix it first. Decoding ${losses}`);

  const after = given ?? (await askForText(editor));
  assertUnchanged(snapshot);
  if (after === editor.decoded) return;
  const result = tryEdit(editor, after);
  if (result instanceof ReadBackError) throw new Refusal(`${result.message} Nothing was changed.`);
  await writeResults(snapshot, [{ ...target, ...result, scheme: editor.scheme }], 'select');
}

function createStringEditor(document: vscode.TextDocument, target: Target): StringEditor {
  const { start, end, value } = target;
  const span = { start, end };
  if (span.end - span.start > MAX_LENGTH) {
    throw new Refusal('This is too long for an input box. Select less, or use MECE: Open Decoded.');
  }
  const { text, focus } = new Excerpt(document, toRange(document, span), URL_REACH);
  const form = value?.form ?? {};
  const [before, encoded, after] = [
    text.slice(0, focus.start),
    readText(text.slice(focus.start, focus.end), form),
    text.slice(focus.end),
  ];
  const judgement = judgeDocument(document);
  // In ordinary text, only letters and digits that touch the string are read with it, and not
  // those of an escape.
  const [nearLeft, nearRight] = [before.slice(-READ_BACK_REACH), after.slice(0, READ_BACK_REACH)];
  const touching =
    /[\dA-Za-z]*$/.exec(before.slice(-200).replace(getWordDividers(form), ' '))?.[0] ?? '';
  const left = judgement.reason ? nearLeft : touching.slice(-READ_BACK_REACH);
  const right = judgement.reason ? nearRight : nearRight.replace(/[^\dA-Za-z][^]*$/, '');
  const signed =
    readSignature(encoded) ??
    readSurroundingFormats(document)(span).signed ??
    (judgement.reason ? undefined : readSignature(touching));
  const { scheme, content } = signed ?? {
    scheme: findReadingScheme(getLazyText(document), target, judgement),
    content: 'text',
  };
  if (
    [left.length, left.length + encoded.length].some((at) =>
      Reader.of(scheme).splitsSequenceAt(left + encoded + right, at),
    )
  ) {
    throw new Refusal(
      'The selection starts or ends inside a sequence. Select all of that sequence.',
    );
  }
  return new StringEditor({
    span,
    encoded,
    surroundings: { left, right, scheme, content },
    active: getProfile(document),
    file: declaresMece(document) && judgement.scheme === scheme ? getLazyText(document) : undefined,
    isInUrl: !judgement.reason && isInUrlOrPath(before, after),
  });
}

function tryEdit(editor: StringEditor, text: string): Edit | ReadBackError {
  try {
    return editor.changeTo(text);
  } catch (error) {
    if (error instanceof ReadBackError) return error;
    throw error;
  }
}

/** @throws CancellationError if the user leaves without pressing Enter. */
async function askForText(editor: StringEditor): Promise<string> {
  const { Info, Error } = vscode.InputBoxValidationSeverity;
  const box = vscode.window.createInputBox();
  const showResult = (value: string): void => {
    const result = tryEdit(editor, restoreInvisible(value));
    const text = result instanceof ReadBackError ? result.message : result.text || '(nothing)';
    box.validationMessage = {
      message: toSafeLabel(
        text.length > PREVIEW_LENGTH ? `${text.slice(0, PREVIEW_LENGTH)}…` : text,
      ),
      severity: result instanceof ReadBackError ? Error : Info,
    };
  };
  // A click elsewhere must not throw away what has been typed.
  Object.assign(box, {
    title: 'Edit Decoded',
    value: spellInvisible(editor.decoded),
    ignoreFocusOut: true,
  });
  showResult(box.value);
  box.onDidChangeValue(showResult);
  return new Promise<string>((resolve, reject) => {
    box.onDidAccept(() => resolve(restoreInvisible(box.value)));
    box.onDidHide(() => reject(new vscode.CancellationError()));
    box.show();
  }).finally(() => box.dispose());
}
