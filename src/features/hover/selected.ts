// A selection that is nothing but sequences gets a hover in any file, however short it is.
import * as vscode from 'vscode';
import { findMarks } from '../../codec/decode/marks';
import { getOtherScheme, type Scheme } from '../../codec/format/schemes';
import { toSpan } from '../../editor/document/text';
import type { EncodedString } from '../../recognition/encoded-string';

/** A longer run of sequences is recognised by its evidence. */
const MAX_LENGTH = 2000;

export function findSelectedSequences(
  document: vscode.TextDocument,
  position: vscode.Position,
  active: Scheme,
): EncodedString | undefined {
  const selection = vscode.window.visibleTextEditors
    .flatMap((editor) => (editor.document === document ? editor.selections : []))
    .find((each) => !each.isEmpty && each.contains(position));
  const span = selection && toSpan(document, selection);
  if (!span || span.end - span.start > MAX_LENGTH) return undefined;
  const text = document.getText(selection);
  const scheme = [active, getOtherScheme(active)].find((each) => isAllSequences(text, each));
  return scheme && { ...span, scheme, isSure: false };
}

function isAllSequences(text: string, scheme: Scheme): boolean {
  const characters = findMarks(text, scheme).filter(({ sequences }) => sequences.length > 0);
  return characters.reduce((sum, { start, end }) => sum + end - start, 0) === text.length;
}
