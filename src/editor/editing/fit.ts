import type * as vscode from 'vscode';
import { fitBetween, NEIGHBOUR_REACH } from '../../codec/encode/neighbours';
import type { Scheme } from '../../codec/format/schemes';
import { judgeDocument } from '../document/judge';
import { findStringAt } from '../document/string-at';
import { Excerpt, toSpan } from '../document/text';

/**
 * Adapts encoded text that is to replace a range, so that it forms no sequence with MECE next to
 * it.
 */
export function fitInto(
  document: vscode.TextDocument,
  range: vscode.Range,
  encoded: string,
  scheme: Scheme,
): string {
  const { start, end } = toSpan(document, range);
  const touchesMece =
    judgeDocument(document).reason ??
    findStringAt(document, start - 1) ??
    findStringAt(document, end);
  if (!touchesMece) return encoded;
  const { text, focus } = new Excerpt(document, range, NEIGHBOUR_REACH);
  return fitBetween(text.slice(0, focus.start), encoded, text.slice(focus.end), scheme);
}
