import * as vscode from 'vscode';
import { linesOf } from '../../codec/decode/lines';
import type { Scheme } from '../../codec/format/schemes';
import { readSignature } from '../../codec/format/sidebands';
import { fieldOf } from '../../editor/command';
import { placeOf } from '../../editor/document/stated';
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
  planJobs,
  writeResults,
  type Result,
} from '../../editor/editing/results';
import { activeSnapshot, inDocumentOrder, requireTargets } from '../../editor/editing/targets';
import { Refusal } from '../../editor/messages';
import { createPacer, paced } from '../../editor/pacing';
import { profileFor, settingsOf } from '../../editor/settings';
import { chooseScheme } from '../../recognition/whole';

/** What was last copied. As in VS Code, each cursor gets its own piece back, even one of many lines. */
let lastCopy:
  | {
      readonly text: string;
      readonly pieces: readonly string[];
      readonly scheme: Scheme | undefined;
    }
  | undefined;

export const copyEncoded = (argument: unknown): Promise<void> => copy(encoding, argument);
export const copyDecoded = (argument: unknown): Promise<void> => copy(decoding, argument);
export const pasteEncoded = (argument: unknown): Promise<void> => paste(encoding, argument);
export const pasteDecoded = (argument: unknown): Promise<void> => paste(decoding, argument);

async function copy(conversion: Conversion, argument: unknown): Promise<void> {
  const snapshot = activeSnapshot();
  const { document } = snapshot;
  const reading = conversion === decoding ? 'mece' : 'plain';
  const targets = requireTargets(snapshot, reading).sort((a, b) =>
    inDocumentOrder(a.range, b.range),
  );
  const jobs = planJobs(document, targets, reading, fieldOf('profile', argument));
  const results = await convertRanges(snapshot, jobs, conversion);
  const text = await copyResults(document, results);
  lastCopy = { text, pieces: results.map((result) => result.text), scheme: results[0].scheme };
}

async function paste(conversion: Conversion, argument: unknown): Promise<void> {
  const snapshot = activeSnapshot();
  const { document, editor } = snapshot;
  const { selections } = editor;
  const chosen = fieldOf('profile', argument);
  let profile = profileFor(document, chosen);
  const clipboard = await vscode.env.clipboard.readText();
  if (!clipboard) throw new Refusal('The clipboard holds no text, so there is nothing to paste.');
  assertUnchanged(snapshot);

  if (conversion === decoding && chosen === undefined) {
    const copiedIn = lastCopy?.text === clipboard ? lastCopy.scheme : undefined;
    profile = { ...profile, scheme: copiedIn ?? chooseScheme(clipboard, profile.scheme) };
  }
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
