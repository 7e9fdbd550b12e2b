// In an ordinary document, one hint after each sure string shows it decoded.
import * as vscode from 'vscode';
import type { Steps } from '../../text/steps';
import type { Change } from '../../conversion/conversions';
import { decodeString } from '../../conversion/decoded-strings';
import { classifyDocument } from '../../editor/document/classify-document';
import { getLazyText, toSpan } from '../../editor/document/text';
import { PREVIEW_SCHEME } from '../../editor/document/uri-schemes';
import { revealInvisible } from '../../editor/wording/literal';
import { findStringsInSteps } from '../../recognition/strings';
import { chooseHintRanges, isTooLongForHints } from './in-view';

/** A longer string gets no hint, since a hint could show too little of it. */
const MAX_SYMBOLS = 1000;
const MAX_SHOWN = 80;

export function* createStringHints(
  document: vscode.TextDocument,
  range: vscode.Range,
): Steps<vscode.InlayHint[]> {
  const classification = classifyDocument(document);
  if (classification.kind === 'whole' || document.uri.scheme === PREVIEW_SCHEME) return [];
  const text = getLazyText(document);
  const hints: vscode.InlayHint[] = [];
  for (const part of chooseHintRanges(document, range)) {
    if (isTooLongForHints(document, part.start)) continue;
    const span = toSpan(document, part);
    for (const string of yield* findStringsInSteps(text, span, classification)) {
      const { start, end, isSure } = string;
      if (!isSure || end > span.end || end - start > MAX_SYMBOLS) continue;
      const label = createLabel(yield* decodeString(text, string));
      if (!label) continue;
      const hint = new vscode.InlayHint(document.positionAt(end), label);
      hint.paddingLeft = true;
      hints.push(hint);
    }
  }
  return hints;
}

/** Returns the decoded string, truncated between whole characters if it is long. */
function createLabel({ start, end, text, losses }: Change): string | undefined {
  // A damaged string has a diagnostic, and a hint would show it with characters missing.
  if (losses || text.length === end - start) return undefined;
  const characters = Array.from(text);
  return (
    revealInvisible(characters.slice(0, MAX_SHOWN).join('')) +
    (characters.length > MAX_SHOWN ? '…' : '')
  );
}
