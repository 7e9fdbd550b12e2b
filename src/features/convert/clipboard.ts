import * as vscode from 'vscode';
import { linesOf } from '../../codec/decode/lines';
import type { Scheme } from '../../codec/format/schemes';
import { readSignature } from '../../codec/format/sidebands';
import { fieldOf, registerCommand } from '../../editor/command';
import { placeOf } from '../../editor/document/judgement';
import {
  decoding,
  encoding,
  schemeOf,
  type Context,
  type Conversion,
} from '../../editor/editing/conversions';
import { assertUnchanged } from '../../editor/editing/edit';
import { fitInto } from '../../editor/editing/fit';
import { reportLosses } from '../../editor/editing/guards';
import {
  convertRanges,
  copyResults,
  writeResults,
  type Result,
} from '../../editor/editing/results';
import { activeSnapshot, inDocumentOrder, requireSelectedText } from '../../editor/editing/targets';
import { Refusal } from '../../editor/messages';
import { createPacer, paced } from '../../editor/pacing';
import { profileFor, settingsOf } from '../../editor/settings';

/** What each cursor last copied. As in VS Code, each gets its own back, even one of many lines. */
let lastCopy: { readonly text: string; readonly pieces: readonly string[] } | undefined;

export function registerClipboardCommands(): vscode.Disposable {
  return vscode.Disposable.from(
    registerCommand('mece.copyEncoded', (argument) => copy(encoding, argument)),
    registerCommand('mece.copyDecoded', (argument) => copy(decoding, argument)),
    registerCommand('mece.pasteEncoded', (argument) => paste(encoding, argument)),
    registerCommand('mece.pasteDecoded', (argument) => paste(decoding, argument)),
  );
}

async function copy(conversion: Conversion, argument: unknown): Promise<void> {
  const snapshot = activeSnapshot();
  const { document } = snapshot;
  const profile = profileFor(document, fieldOf('profile', argument));
  const targets = requireSelectedText(snapshot).sort(inDocumentOrder);
  const results = await convertRanges(snapshot, targets, conversion, profile);
  const text = await copyResults(document, results);
  lastCopy =
    results.length > 1 ? { text, pieces: results.map((result) => result.text) } : undefined;
}

async function paste(conversion: Conversion, argument: unknown): Promise<void> {
  const snapshot = activeSnapshot();
  const { document, editor } = snapshot;
  const { selections } = editor;
  const profile = profileFor(document, fieldOf('profile', argument));
  const clipboard = await vscode.env.clipboard.readText();
  if (!clipboard) throw new Refusal('The clipboard holds no text, so there is nothing to paste.');
  assertUnchanged(snapshot);

  // A signature on the clipboard's first line holds for its other lines too.
  const signed = conversion === decoding ? readSignature(clipboard) : undefined;
  const contextAt = (range: vscode.Range): Context => {
    const place = placeOf(document, range);
    return { profile, eol: place.eol, signed: signed ?? place.signed };
  };
  const ordered = selections.toSorted(inDocumentOrder);
  const scheme = conversion === decoding ? schemeOf(contextAt(ordered[0])) : undefined;
  const pieces = spread(clipboard, ordered.length, document, scheme);
  const pieceAt = new Map(ordered.map((selection, index) => [selection, pieces?.[index]]));

  const results: Result[] = [];
  const pace = createPacer();
  for (const range of selections) {
    const converted = await paced(
      conversion(pieceAt.get(range) ?? clipboard, contextAt(range)),
      pace,
    );
    const text = converted.scheme
      ? fitInto(document, range, converted.text, converted.scheme)
      : converted.text;
    results.push({ ...converted, range, text });
  }
  if (results.every(({ text }) => text === '')) {
    reportLosses(results);
    throw new Refusal('The clipboard decodes to nothing, so there is nothing to paste.');
  }
  await writeResults(snapshot, results, 'cursor-after');
}

/** A piece for each cursor, or undefined if each is to get all of the clipboard. */
function spread(
  clipboard: string,
  cursors: number,
  document: vscode.TextDocument,
  scheme: Scheme | undefined,
): readonly string[] | undefined {
  if (cursors === 1) return undefined;
  if (lastCopy?.text === clipboard && lastCopy.pieces.length === cursors) return lastCopy.pieces;
  const mode = settingsOf('editor', document).get('multiCursorPaste');
  const lines = mode === 'full' ? [] : linesOf(clipboard, scheme);
  return lines.length === cursors ? lines : undefined;
}
