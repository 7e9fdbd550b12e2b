// The encoded strings of a document, by position.
import type * as vscode from 'vscode';
import type { EncodedString } from '../../recognition/encoded-string';
import { findStrings } from '../../recognition/strings';
import { classifyDocument } from './classify-document';
import { getLazyText } from './text';

/**
 * Finds the string that holds the character at the offset.
 * @param reach How many characters on each side are read, if the default is not right.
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

/** The string that a cursor stands in, or just after. */
export function findStringAtCursor(
  document: vscode.TextDocument,
  position: vscode.Position,
  reach?: number,
): EncodedString | undefined {
  const offset = document.offsetAt(position);
  return findStringAt(document, offset, reach) ?? findStringAt(document, offset - 1, reach);
}
