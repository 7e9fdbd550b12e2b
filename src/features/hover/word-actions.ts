// What can be done to an encoded word: links in the hover, and refactorings for the keyboard.
import * as vscode from 'vscode';
import { marksIn } from '../../codec/decode/marks';
import { registerCommand } from '../../editor/command';
import { judgeSpot, readingProfile } from '../../editor/document/judgement';
import { Excerpt } from '../../editor/document/text';
import { followLink, linkTo, type WordLink } from '../../editor/document/word-at';
import { decoding } from '../../editor/editing/conversions';
import {
  convertRanges,
  copyResults,
  writeResults,
  type Result,
} from '../../editor/editing/results';
import type { Snapshot } from '../../editor/editing/targets';
import { mention } from '../../editor/messages';
import { looksEncodedAt, REACH } from '../../recognition/passages';
import { encodedWordAt, schemeOfWord } from '../../recognition/words';

const ACTIONS = [
  { command: '_mece.editWord', link: 'Edit', title: 'Edit decoded MECE…' },
  { command: '_mece.decodeWord', link: 'Decode', title: 'Decode MECE' },
  { command: '_mece.copyWord', link: 'Copy', title: 'Copy decoded MECE' },
];

export function registerWordActions(): vscode.Disposable {
  return vscode.Disposable.from(
    registerCommand('_mece.decodeWord', async (...link: WordLink) => {
      const { snapshot, results } = await decodeWord(link);
      await writeResults(snapshot, results, 'select');
    }),
    registerCommand('_mece.copyWord', async (...link: WordLink) => {
      const { snapshot, results } = await decodeWord(link);
      await copyResults(snapshot.document, results);
      mention('Copied the decoded word');
    }),
    vscode.languages.registerCodeActionsProvider(
      '*',
      { provideCodeActions: provideRefactorings },
      { providedCodeActionKinds: [vscode.CodeActionKind.RefactorRewrite] },
    ),
  );
}

/** Trusts these commands alone. The user's text stands in code spans, where no link can start. */
export function appendLinks(markdown: vscode.MarkdownString, word: WordLink): void {
  const query = encodeURIComponent(JSON.stringify(word));
  const links = ACTIONS.map(
    ({ command, link, title }) => `[${link}](command:${command}?${query} "${title}")`,
  );
  markdown.appendMarkdown(`\n\n${links.join(' · ')}`);
  markdown.isTrusted = { enabledCommands: ACTIONS.map(({ command }) => command) };
}

async function decodeWord(link: WordLink): Promise<{ snapshot: Snapshot; results: Result[] }> {
  const { snapshot, word } = await followLink(link);
  const profile = { ...readingProfile(snapshot.document), scheme: word.scheme };
  return { snapshot, results: await convertRanges(snapshot, [word.range], decoding, profile) };
}

function provideRefactorings(
  document: vscode.TextDocument,
  { start }: vscode.Range,
  { triggerKind }: vscode.CodeActionContext,
): vscode.CodeAction[] {
  // Only when asked for: a light bulb at every encoded word would be noise.
  if (triggerKind !== vscode.CodeActionTriggerKind.Invoke || !isEncodedAt(document, start))
    return [];
  const word = linkTo(document, start);
  return ACTIONS.map(({ command, title }) => {
    const action = new vscode.CodeAction(title, vscode.CodeActionKind.RefactorRewrite);
    action.command = { command, title, arguments: word };
    return action;
  });
}

/** Whether some sequence of the word at the position would have a hover. */
function isEncodedAt(document: vscode.TextDocument, position: vscode.Position): boolean {
  const { scheme: given, known } = judgeSpot(document, document.offsetAt(position));
  const { text, focus } = new Excerpt(document, new vscode.Range(position, position), REACH, known);
  const scheme = (known ? undefined : schemeOfWord(text, focus.start)) ?? given;
  const marks = marksIn(text, scheme);
  const word = encodedWordAt(text, focus.start, known && marks);
  const mark = marks.find(
    ({ start, end, sequences }) => sequences.length > 0 && start >= word.start && end <= word.end,
  );
  return mark !== undefined && (known !== undefined || looksEncodedAt(text, mark.end - 1, scheme));
}
