// Offers Encode under Refactor…, on a value that the active profile would change.
import * as vscode from 'vscode';
import { ChunkEncoder } from '../../codec/encode/encoder';
import { runToEnd } from '../../text/steps';
import { ENCODE } from '../../conversion/conversions';
import { registerCommands } from '../../editor/command';
import { classifyDocument } from '../../editor/document/classify-document';
import { findStringAtCursor } from '../../editor/document/string-at';
import { getLazyText } from '../../editor/document/text';
import { convertSelections } from '../../editor/editing/at-selections';
import { createLink, followLink, type StringLink } from '../../editor/editing/string-links';
import { getProfileOrDefault } from '../../editor/settings';
import { findValues, guessNeighbourhood } from '../../syntax/neighbourhood';
import { readText } from '../../syntax/serialize';

const COMMAND = '_mece.encodeValue';
const REACH = 2000;

export function registerEncodeRefactoring(): vscode.Disposable {
  return vscode.Disposable.from(
    vscode.languages.registerCodeActionsProvider(
      '*',
      { provideCodeActions },
      { providedCodeActionKinds: [vscode.CodeActionKind.RefactorRewrite] },
    ),
    registerCommands({
      [COMMAND]: async (...link: StringLink) => convertSelections(await followLink(link), ENCODE),
    }),
  );
}

function provideCodeActions(
  document: vscode.TextDocument,
  { start }: vscode.Range,
  { triggerKind, only }: vscode.CodeActionContext,
): vscode.CodeAction[] {
  // Most strings of any program could be encoded, so the light bulb and Quick Fix do not list this.
  const isAskedFor =
    triggerKind === vscode.CodeActionTriggerKind.Invoke &&
    only?.contains(vscode.CodeActionKind.RefactorRewrite);
  if (!isAskedFor || !needsEncoding(document, start)) return [];
  const action = new vscode.CodeAction('Encode as MECE', vscode.CodeActionKind.RefactorRewrite);
  action.command = {
    command: COMMAND,
    title: action.title,
    arguments: createLink(document, start),
  };
  return [action];
}

function needsEncoding(document: vscode.TextDocument, position: vscode.Position): boolean {
  const text = getLazyText(document);
  const { syntax } = classifyDocument(document);
  const cursor = { start: document.offsetAt(position), end: document.offsetAt(position) };
  const [value] = runToEnd(findValues(guessNeighbourhood(text, cursor, syntax, REACH), [cursor]));
  if (value.form.isFreeText || findStringAtCursor(document, position)) return false;
  const plain = readText(text.slice(value.start, value.end), value.form);
  const profile = { ...getProfileOrDefault(document), signature: false };
  return new ChunkEncoder(profile).write(plain, true) !== plain;
}
