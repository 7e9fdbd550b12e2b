import * as vscode from 'vscode';
import { holdsMece, readingProfile } from '../editor/judgement';
import { Excerpt } from '../editor/reading';
import { isEnabled } from '../editor/settings';
import { explain, EXPLANATION_REACH } from '../text/explanation';

export function registerHover(): vscode.Disposable {
  return vscode.languages.registerHoverProvider('*', { provideHover });
}

function provideHover(
  document: vscode.TextDocument,
  position: vscode.Position,
): vscode.Hover | undefined {
  if (!isEnabled('hover', document)) return undefined;
  const excerpt = new Excerpt(document, new vscode.Range(position, position), EXPLANATION_REACH);
  const profile = readingProfile(document);
  const isMece = holdsMece(document);
  const at = (offset: number): ReturnType<typeof explain> =>
    explain(excerpt.text, offset, profile, isMece);

  // A cursor at the end of a line is on no symbol, so it asks about the one before it.
  const { start } = excerpt.focus;
  const atLineEnd = position.character === document.lineAt(position).text.length;
  const explanation = at(start) ?? (atLineEnd ? at(start - 1) : undefined);
  return (
    explanation &&
    new vscode.Hover(new vscode.MarkdownString(explanation.markdown), excerpt.rangeOf(explanation))
  );
}
