import type * as vscode from 'vscode';
import { fitBetween, SEAM_REACH } from '../../codec/encode/seams';
import type { Scheme } from '../../codec/format/schemes';
import { judge } from '../document/judgement';
import { findStringAt } from '../document/strings';
import { Excerpt, spanOf } from '../document/text';

/** Encoded text, made safe to put in place of a range that has MECE next to it. */
export function fitInto(
  document: vscode.TextDocument,
  range: vscode.Range,
  encoded: string,
  scheme: Scheme,
): string {
  const { start, end } = spanOf(document, range);
  const touchesMece =
    judge(document).reason ?? findStringAt(document, start - 1) ?? findStringAt(document, end);
  if (!touchesMece) return encoded;
  const { text, focus } = new Excerpt(document, range, SEAM_REACH);
  return fitBetween(text.slice(0, focus.start), encoded, text.slice(focus.end), scheme);
}
