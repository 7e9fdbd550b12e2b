// Remembers where the extension has put encoded text, which needs no evidence to be read as MECE.
import * as vscode from 'vscode';
import type { Span } from '../../codec/strings/span';
import type { Written } from '../../recognition/judgement';

/** Every edit has to shift all the spans, so only the latest are kept. */
const MAX_SPANS = 1000;

const spans = new WeakMap<vscode.TextDocument, readonly Written[]>();

export function getWrittenSpans(document: vscode.TextDocument): readonly Written[] {
  return spans.get(document) ?? [];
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
  spans.set(document, [...others, ...encoded].slice(-MAX_SPANS));
}

export function followEditsInWritten(): vscode.Disposable {
  return vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
    const before = getWrittenSpans(document);
    if (before.length > 0) spans.set(document, contentChanges.reduce(shiftSpans, before));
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
