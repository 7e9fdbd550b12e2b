// What can be done to an encoded string: links in the hover, and refactorings for the keyboard.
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

/** @param isGuess True in an ordinary document, where the user can say that the string is none. */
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
 * Adds the links, and trusts only their commands. The user's text is in code spans, so it makes no
 * link.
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
  // At a warning, the list of all actions is for its fixes. Refactor… still has these.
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
