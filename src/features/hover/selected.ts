// A selection that consists only of sequences gets a hover in any file, however short it is.
import * as vscode from 'vscode';
import { chooseProfile, isAllSequences } from '../../conversion/choose-profile';
import type { Source } from '../../conversion/source';
import { readTarget } from '../../conversion/target';
import { toSpan } from '../../editor/document/text';
import type { EncodedString } from '../../recognition/encoded-string';

/** A longer run of sequences is recognised by its evidence. */
const MAX_LENGTH = 2000;

export function findSelectedSequences(
  document: vscode.TextDocument,
  position: vscode.Position,
  source: Source,
): EncodedString | undefined {
  const selection = vscode.window.visibleTextEditors
    .flatMap((editor) => (editor.document === document ? editor.selections : []))
    .find((each) => !each.isEmpty && each.contains(position));
  const span = selection && toSpan(document, selection);
  if (!span || span.end - span.start > MAX_LENGTH) return undefined;
  const { scheme } = chooseProfile(source, span, 'mece').profile;
  const isShown = isAllSequences(readTarget(source.text, span), scheme);
  return isShown ? { ...span, scheme, isSure: false } : undefined;
}
