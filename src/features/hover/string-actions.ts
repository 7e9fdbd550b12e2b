// What can be done to an encoded string: links in the hover, and refactorings for the keyboard.
import * as vscode from 'vscode';
import { getProfileOrDefault, getSurroundingFormat } from '../../editor/document/stated';
import { findStringAtCursor } from '../../editor/document/string-at';
import { decodeText } from '../../editor/editing/conversions';
import { createLink, followLink, type StringLink } from '../../editor/editing/links';
import { findReadingScheme } from '../../editor/editing/reading-scheme';
import {
  convertRanges,
  copyResults,
  writeResults,
  type Result,
} from '../../editor/editing/results';
import type { Snapshot } from '../../editor/editing/targets';
import { showInStatusBar } from '../../editor/messages';

const ACTIONS = [
  { command: '_mece.editWord', link: 'Edit', title: 'Edit decoded MECE…' },
  { command: '_mece.decodeWord', link: 'Decode', title: 'Decode MECE' },
  { command: '_mece.copyWord', link: 'Copy', title: 'Copy decoded MECE' },
];

/**
 * Adds the links, and trusts only their commands. The user's text is in code spans, so it makes no
 * link.
 */
export function appendLinks(markdown: vscode.MarkdownString, string: StringLink): void {
  const query = encodeURIComponent(JSON.stringify(string));
  const links = ACTIONS.map(
    ({ command, link, title }) => `[${link}](command:${command}?${query} "${title}")`,
  );
  markdown.appendMarkdown(`\n\n${links.join(' · ')}`);
  markdown.isTrusted = { enabledCommands: ACTIONS.map(({ command }) => command) };
}

export function provideRefactorings(
  document: vscode.TextDocument,
  { start }: vscode.Range,
): vscode.CodeAction[] {
  if (!findStringAtCursor(document, start)) return [];
  const link = createLink(document, start);
  return ACTIONS.map(({ command, title }) => {
    const action = new vscode.CodeAction(title, vscode.CodeActionKind.RefactorRewrite);
    action.command = { command, title, arguments: link };
    return action;
  });
}

export async function decodeLinked(...link: StringLink): Promise<void> {
  const { snapshot, results } = await decode(link);
  await writeResults(snapshot, results, 'select');
}

export async function copyLinked(...link: StringLink): Promise<void> {
  const { snapshot, results } = await decode(link);
  await copyResults(snapshot.document, results);
  showInStatusBar('Copied the decoded string');
}

async function decode(link: StringLink): Promise<{ snapshot: Snapshot; results: Result[] }> {
  const { snapshot, target } = await followLink(link);
  const { document } = snapshot;
  const profile = { ...getProfileOrDefault(document), scheme: findReadingScheme(document, target) };
  const context = { profile, ...getSurroundingFormat(document, target.range) };
  return { snapshot, results: await convertRanges(snapshot, [{ ...target, context }], decodeText) };
}
