import * as vscode from 'vscode';
import { readSource } from '../../editor/document/read-source';
import { Excerpt } from '../../editor/document/text';
import { createLink } from '../../editor/editing/string-links';
import { isEnabled } from '../../editor/settings';
import { findStrings } from '../../recognition/strings';
import { explain, EXPLANATION_REACH } from './explanation';
import { describeKey } from './key-facts';
import { findSelectedSequences } from './selected';
import { appendLinks, registerStringActions } from './string-actions';

export function registerHover(): vscode.Disposable {
  return vscode.Disposable.from(
    vscode.languages.registerHoverProvider('*', { provideHover }),
    registerStringActions(),
  );
}

function provideHover(
  document: vscode.TextDocument,
  position: vscode.Position,
): vscode.Hover | undefined {
  if (!isEnabled('hover', document)) return undefined;
  // A cursor at the end of a line is not on a symbol, so try the symbol before it.
  const atLineEnd = position.character > 0 && position.isEqual(document.lineAt(position).range.end);
  return (
    createHover(document, position) ??
    (atLineEnd ? createHover(document, position.translate(0, -1)) : undefined)
  );
}

function createHover(
  document: vscode.TextDocument,
  position: vscode.Position,
): vscode.Hover | undefined {
  // A bad profile is reported by commands, and not by the hover.
  const source = { ...readSource(document), profileError: undefined };
  const { classification } = source;
  const { scheme } = classification;
  const isWhole = classification.kind === 'whole';
  // Text that is entirely MECE needs no context for recognition, so less of it is read.
  const reach = isWhole ? 2 * EXPLANATION_REACH : undefined;
  const at = document.offsetAt(position);
  const recognised = findStrings(source.text, { start: at, end: at + 1 }, classification, reach).at(
    0,
  );
  const string = isWhole
    ? recognised
    : (recognised ?? findSelectedSequences(document, position, source));
  if (!string && !isWhole && !classification.isScratch) return undefined;

  const range = new vscode.Range(position, position);
  const excerpt = new Excerpt(document, range, EXPLANATION_REACH, isWhole ? undefined : string);
  const { text, focus, offset } = excerpt;
  const inExcerpt = string && { ...string, start: string.start - offset, end: string.end - offset };
  const explanation = explain(text, focus.start, string?.scheme ?? scheme, inExcerpt);
  if (!explanation) return undefined;
  const markdown = new vscode.MarkdownString(explanation.markdown);
  if (explanation.showsString && recognised) {
    const facts = describeKey(source, recognised);
    if (facts) markdown.appendMarkdown(`\n\n${facts}`);
    appendLinks(markdown, createLink(document, position), !isWhole);
  }
  return new vscode.Hover(markdown, excerpt.toRange(explanation));
}
