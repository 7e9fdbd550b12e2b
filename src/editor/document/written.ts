// Remembers where the extension has put encoded text, which needs no evidence to be read as MECE.
import * as vscode from 'vscode';
import { compareStarts, overlapsAny, type Span } from '../../codec/strings/span';
import type { Written } from '../../recognition/judgement';
import { moveSpans } from './changes';
import { CELL_SCHEME } from './uri-schemes';

/** Every edit has to shift all the spans, so no more than this are kept. */
const MAX_SPANS = 1000;

const spans = new WeakMap<vscode.TextDocument, readonly Written[]>();
/**
 * The documents whose last change left them with no unsaved edits. That means that the file was
 * loaded again, unless an event follows to say otherwise, as it does after the first edit.
 */
const reloaded = new WeakSet<vscode.TextDocument>();

export function getWrittenSpans(document: vscode.TextDocument): readonly Written[] {
  return reloaded.has(document) ? [] : (spans.get(document) ?? []);
}

/**
 * Records new spans, and forgets old ones that they overlap. A span with no scheme is plain text.
 * @param latest In order.
 */
export function rememberWritten(
  document: vscode.TextDocument,
  latest: readonly (Span & Partial<Written>)[],
): void {
  const others = getWrittenSpans(document).filter((old) => !overlapsAny(latest, old));
  const encoded = latest
    .slice(-MAX_SPANS)
    .flatMap(({ start, end, scheme }) => (scheme && start < end ? { start, end, scheme } : []));
  const kept = [...others, ...encoded].slice(-MAX_SPANS);
  reloaded.delete(document);
  spans.set(document, kept.sort(compareStarts));
}

export function followEditsInWritten(): vscode.Disposable {
  return vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
    if (!spans.has(document)) return;
    if (contentChanges.length > 0)
      spans.set(document, moveSpans(getWrittenSpans(document), contentChanges));
    // A notebook's cell never has unsaved edits of its own.
    if (document.isDirty || document.uri.scheme === CELL_SCHEME) reloaded.delete(document);
    else if (contentChanges.length > 0) reloaded.add(document);
  });
}
