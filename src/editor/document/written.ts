// Remembers where the extension has put encoded text, which needs no evidence to be read as MECE.
import * as vscode from 'vscode';
import type { Span } from '../../codec/strings/span';
import type { Written } from '../../recognition/judgement';
import { CELL_SCHEME } from './uri-schemes';

/** Every edit has to shift all the spans, so only the latest are kept. */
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
 */
export function rememberWritten(
  document: vscode.TextDocument,
  latest: readonly (Span & Partial<Written>)[],
): void {
  const recent = latest.slice(-MAX_SPANS);
  const others = getWrittenSpans(document).filter(
    (old) => !recent.some(({ start, end }) => start < old.end && old.start < end),
  );
  const encoded = recent.filter((span): span is Written => span.scheme !== undefined);
  reloaded.delete(document);
  spans.set(document, [...others, ...encoded].slice(-MAX_SPANS));
}

export function followEditsInWritten(): vscode.Disposable {
  return vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
    if (!spans.has(document)) return;
    if (contentChanges.length > 0)
      spans.set(document, contentChanges.reduce(shiftSpans, getWrittenSpans(document)));
    // A notebook's cell never has unsaved edits of its own.
    if (document.isDirty || document.uri.scheme === CELL_SCHEME) reloaded.delete(document);
    else if (contentChanges.length > 0) reloaded.add(document);
  });
}

/**
 * Moves the spans for an edit. A span grows with text typed inside it, and is dropped if all of it
 * is replaced, as by Undo.
 */
function shiftSpans(
  written: readonly Written[],
  { rangeOffset: from, rangeLength, text }: vscode.TextDocumentContentChangeEvent,
): Written[] {
  const to = from + rangeLength;
  const shift = text.length - rangeLength;
  return written.flatMap((span) => {
    if (span.end <= from) return span;
    if (from <= span.start && span.end <= to) return [];
    const start = span.start < from ? span.start : Math.max(span.start, to) + shift;
    return { ...span, start, end: to <= span.end ? span.end + shift : from };
  });
}
