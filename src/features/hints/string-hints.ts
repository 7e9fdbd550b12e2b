// In an ordinary document, one hint after each sure string shows it decoded.
import * as vscode from 'vscode';
import { ChunkDecoder } from '../../codec/decode/decoder';
import type { Scheme } from '../../codec/format/schemes';
import type { Steps } from '../../codec/steps';
import { PREVIEW_SCHEME } from '../../editor/document/facts';
import { judgeDocument } from '../../editor/document/judge';
import { getLazyText, toSpan } from '../../editor/document/text';
import { findStringsInSteps } from '../../recognition/strings';
import { chooseHintRanges, isTooLongForHints, readInSteps } from './in-view';
import { createStringLabel } from './labels';

/** A longer string gets no hint, since a hint could show too little of it. */
const MAX_SYMBOLS = 1000;

export function provideStringHints(
  document: vscode.TextDocument,
  range: vscode.Range,
): Promise<vscode.InlayHint[] | undefined> {
  return readInSteps(document, createHints(document, range));
}

function* createHints(
  document: vscode.TextDocument,
  range: vscode.Range,
): Steps<vscode.InlayHint[]> {
  const judgement = judgeDocument(document);
  if (judgement.reason || document.uri.scheme === PREVIEW_SCHEME) return [];
  yield 0;
  const text = getLazyText(document);
  const hints: vscode.InlayHint[] = [];
  for (const part of chooseHintRanges(document, range)) {
    if (isTooLongForHints(document, part.start)) continue;
    const span = toSpan(document, part);
    for (const { strings } of findStringsInSteps(text, span, judgement)) {
      for (const { start, end, scheme, isSure } of strings) {
        const label =
          isSure &&
          end <= span.end &&
          end - start <= MAX_SYMBOLS &&
          createLabel(text.slice(start, end), scheme);
        if (label)
          hints.push(
            Object.assign(new vscode.InlayHint(document.positionAt(end), label), {
              paddingLeft: true,
            }),
          );
      }
      yield 0;
    }
  }
  return hints;
}

function createLabel(symbols: string, scheme: Scheme): string | undefined {
  const decoder = new ChunkDecoder(scheme);
  const decoded = decoder.write(symbols, true);
  // A damaged string has a diagnostic, and a hint would show it with characters missing.
  return decoded === symbols || decoder.losses.invalidSequences > 0
    ? undefined
    : createStringLabel(decoded);
}
