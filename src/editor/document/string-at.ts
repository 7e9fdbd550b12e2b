// Finds the encoded string at a position in a document.
import type * as vscode from 'vscode';
import type { EncodedString } from '../../recognition/encoded-string';
import { findStrings } from '../../recognition/strings';
import { classifyDocument } from './classify-document';
import { getLazyText } from './text';

/**
 * Finds the string that contains the character at the offset.
 * @param reach How many characters to read on each side, instead of the default.
 */
export function findStringAt(
  document: vscode.TextDocument,
  offset: number,
  reach?: number,
): EncodedString | undefined {
  if (offset < 0) return undefined;
  const span = { start: offset, end: offset + 1 };
  return findStrings(getLazyText(document), span, classifyDocument(document), reach).at(0);
}

/** Finds the string that the cursor is in, or directly after. */
export function findStringAtCursor(
  document: vscode.TextDocument,
  position: vscode.Position,
  reach?: number,
): EncodedString | undefined {
  const offset = document.offsetAt(position);
  return findStringAt(document, offset, reach) ?? findStringAt(document, offset - 1, reach);
}
