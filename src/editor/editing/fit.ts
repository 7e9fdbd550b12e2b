import * as vscode from 'vscode';
import { fitBetween } from '../../codec/encode/seams';
import type { Scheme } from '../../codec/format/schemes';
import { looksEncodedAt, REACH } from '../../recognition/passages';
import { judgeSpot } from '../document/judgement';
import { Excerpt } from '../document/text';

/** Encoded text, made safe to put in place of a range that has MECE next to it. */
export function fitInto(
  document: vscode.TextDocument,
  range: vscode.Range,
  encoded: string,
  scheme: Scheme,
): string {
  const { text, focus, offset } = new Excerpt(document, range, REACH);
  const touchesMece = [focus.start - 1, focus.end].some(
    (at) => judgeSpot(document, offset + at).known ?? looksEncodedAt(text, Math.max(0, at), scheme),
  );
  if (!touchesMece) return encoded;
  return fitBetween(text.slice(0, focus.start), encoded, text.slice(focus.end), scheme);
}
