import * as vscode from 'vscode';
import { judgeSpot } from '../../editor/document/judgement';
import { Excerpt } from '../../editor/document/text';
import { linkTo } from '../../editor/document/word-at';
import { isEnabled } from '../../editor/settings';
import { explain, EXPLANATION_REACH } from './explanation';
import { appendLinks, registerWordActions } from './word-actions';

export function registerHover(): vscode.Disposable {
  return vscode.Disposable.from(
    vscode.languages.registerHoverProvider('*', { provideHover }),
    registerWordActions(),
  );
}

function provideHover(
  document: vscode.TextDocument,
  position: vscode.Position,
): vscode.Hover | undefined {
  if (!isEnabled('hover', document)) return undefined;
  // A cursor at the end of a line is on no symbol, so it asks about the one before it.
  const atLineEnd = position.character > 0 && position.isEqual(document.lineAt(position).range.end);
  return (
    hoverAt(document, position) ??
    (atLineEnd ? hoverAt(document, position.translate(0, -1)) : undefined)
  );
}

function hoverAt(
  document: vscode.TextDocument,
  position: vscode.Position,
): vscode.Hover | undefined {
  const { scheme, known } = judgeSpot(document, document.offsetAt(position));
  const range = new vscode.Range(position, position);
  const excerpt = new Excerpt(document, range, EXPLANATION_REACH, known);
  const explanation = explain(excerpt.text, excerpt.focus.start, scheme, known !== undefined);
  if (!explanation) return undefined;
  const markdown = new vscode.MarkdownString(explanation.markdown);
  if (explanation.hasWord) appendLinks(markdown, linkTo(document, position));
  return new vscode.Hover(markdown, excerpt.rangeOf(explanation));
}
