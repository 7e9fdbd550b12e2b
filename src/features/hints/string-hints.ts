// In an ordinary document, one hint after each sure string shows it decoded.
import * as vscode from 'vscode';
import type { Steps } from '../../codec/steps';
import { PREVIEW_SCHEME } from '../../editor/document/facts';
import { judgeDocument } from '../../editor/document/judge';
import { getLazyText, toSpan } from '../../editor/document/text';
import { findStringsInSteps, type EncodedString } from '../../recognition/strings';
import { chooseHintRanges, isTooLongForHints, readInSteps } from './in-view';

/** A longer string gets no hint, since a hint could show too little of it. */
const MAX_SYMBOLS = 1000;

export async function provideStringHints(
  document: vscode.TextDocument,
  range: vscode.Range,
): Promise<vscode.InlayHint[] | undefined> {
  const { version } = document;
  const strings = await readInSteps(document, listStringsToHint(document, range));
  if (!strings) return undefined;
  if (strings.length === 0) return [];

  const { createStringLabel } = await import('./string-label');
  if (document.version !== version) return undefined;
  const text = getLazyText(document);
  return strings.flatMap(({ start, end, scheme }) => {
    const label = createStringLabel(text.slice(start, end), scheme);
    if (!label) return [];
    return Object.assign(new vscode.InlayHint(document.positionAt(end), label), {
      paddingLeft: true,
    });
  });
}

function* listStringsToHint(
  document: vscode.TextDocument,
  range: vscode.Range,
): Steps<EncodedString[]> {
  const judgement = judgeDocument(document);
  if (judgement.reason || document.uri.scheme === PREVIEW_SCHEME) return [];
  yield 0;
  const text = getLazyText(document);
  const found: EncodedString[] = [];
  for (const part of chooseHintRanges(document, range)) {
    if (isTooLongForHints(document, part.start)) continue;
    const span = toSpan(document, part);
    for (const { strings } of findStringsInSteps(text, span, judgement)) {
      found.push(
        ...strings.filter(
          ({ start, end, isSure }) => isSure && end <= span.end && end - start <= MAX_SYMBOLS,
        ),
      );
      yield 0;
    }
  }
  return found;
}
