// Remembers where the extension wrote encoded text, which needs no evidence to be read as MECE.
import * as vscode from 'vscode';
import { compareStarts, overlapsAny, type Span } from '../../text/span';
import type { Written } from '../../recognition/classification';
import { moveSpans } from './changes';
import { CELL_SCHEME } from './uri-schemes';

/** Every edit has to shift all the spans, so no more than this are kept. */
export const MAX_WRITTEN = 1000;

const spans = new WeakMap<vscode.TextDocument, readonly Written[]>();
/**
 * The documents that had no unsaved edits after their last change, which means that they were
 * reloaded from disk. A first edit looks the same, until a second event marks the document dirty.
 */
const reloaded = new WeakSet<vscode.TextDocument>();

export function getWrittenSpans(document: vscode.TextDocument): readonly Written[] {
  return reloaded.has(document) ? [] : (spans.get(document) ?? []);
}

/** Forgets every written span that overlaps the replaced ones. Call this before the edit. */
export function forgetWritten(document: vscode.TextDocument, replaced: readonly Span[]): void {
  if (!spans.has(document)) return;
  const others = getWrittenSpans(document).filter((old) => !overlapsAny(replaced, old));
  spans.set(document, others);
}

/**
 * @param latest The new spans, in order. A span with no scheme is plain text.
 * @param isOneOfMany True if the command wrote more spans than these.
 */
export function rememberWritten(
  document: vscode.TextDocument,
  latest: readonly (Span & Partial<Written>)[],
  isOneOfMany: boolean,
): void {
  const encoded = latest.flatMap(({ start, end, scheme }) =>
    scheme && start < end ? { start, end, scheme, isOneOfMany } : [],
  );
  if (encoded.length === 0) return;
  const kept = [...getWrittenSpans(document), ...encoded].slice(-MAX_WRITTEN);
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
