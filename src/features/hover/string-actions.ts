// The actions on an encoded string, as links in the hover and as refactorings.
import * as vscode from 'vscode';
import { DECODE } from '../../conversion/conversions';
import { registerCommands } from '../../editor/command';
import { classifyDocument } from '../../editor/document/classify-document';
import { findStringAtCursor } from '../../editor/document/string-at';
import { convertSelections } from '../../editor/editing/at-selections';
import { convertToClipboard } from '../../editor/editing/copy';
import {
  createLink,
  followLink,
  IGNORE_COMMAND,
  type StringLink,
} from '../../editor/editing/string-links';
import { showInStatusBar } from '../../editor/messages';
import { DIAGNOSTIC_SOURCE } from '../../editor/wording/problems';

const ACTIONS = [
  { command: '_mece.editWord', link: 'Edit', title: 'Edit decoded MECE…' },
  { command: '_mece.decodeWord', link: 'Decode', title: 'Decode MECE' },
  { command: '_mece.copyWord', link: 'Copy', title: 'Copy decoded MECE' },
];
const NOT_MECE = {
  command: IGNORE_COMMAND,
  link: 'Not MECE',
  title: 'Not MECE: add this string to mece.ignore',
};

/** @param isGuess True in an ordinary document, where a string may have been wrongly recognised. */
function listActions(isGuess: boolean): typeof ACTIONS {
  return isGuess ? [...ACTIONS, NOT_MECE] : ACTIONS;
}

export function registerStringActions(): vscode.Disposable {
  return vscode.Disposable.from(
    vscode.languages.registerCodeActionsProvider(
      '*',
      { provideCodeActions },
      { providedCodeActionKinds: [vscode.CodeActionKind.RefactorRewrite] },
    ),
    registerCommands({ '_mece.decodeWord': decodeLinked, '_mece.copyWord': copyLinked }),
  );
}

/**
 * Adds the links, and trusts only their commands. The user's text cannot add a link, because it is
 * in code spans.
 */
export function appendLinks(
  markdown: vscode.MarkdownString,
  string: StringLink,
  isGuess: boolean,
): void {
  const query = encodeURIComponent(JSON.stringify(string));
  const actions = listActions(isGuess);
  const links = actions.map(
    ({ command, link, title }) => `[${link}](command:${command}?${query} "${title}")`,
  );
  markdown.appendMarkdown(`\n\n${links.join(' · ')}`);
  markdown.isTrusted = { enabledCommands: actions.map(({ command }) => command) };
}

function provideCodeActions(
  document: vscode.TextDocument,
  { start }: vscode.Range,
  { triggerKind, only, diagnostics }: vscode.CodeActionContext,
): vscode.CodeAction[] {
  // Only when asked for: a light bulb at every encoded string would be noise.
  if (triggerKind !== vscode.CodeActionTriggerKind.Invoke) return [];
  // At a warning, the general list shows only its quick fixes. Refactor… still has these actions.
  if (!only && diagnostics.some(({ source }) => source === DIAGNOSTIC_SOURCE)) return [];
  if (!findStringAtCursor(document, start)) return [];
  const link = createLink(document, start);
  return listActions(classifyDocument(document).kind === 'strings').map(({ command, title }) => {
    const action = new vscode.CodeAction(title, vscode.CodeActionKind.RefactorRewrite);
    action.command = { command, title, arguments: link };
    return action;
  });
}

async function decodeLinked(...link: StringLink): Promise<void> {
  await convertSelections(await followLink(link), DECODE);
}

async function copyLinked(...link: StringLink): Promise<void> {
  await convertToClipboard(await followLink(link), DECODE);
  showInStatusBar('Copied the decoded string');
}
