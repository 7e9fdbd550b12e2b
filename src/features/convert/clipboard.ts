// Copy Encoded, Copy Decoded, Paste Encoded and Paste Decoded.
import * as vscode from 'vscode';
import { splitIntoLines } from '../../codec/decode/lines';
import { fitBetween, NEIGHBOUR_REACH } from '../../codec/encode/neighbours';
import type { Scheme } from '../../codec/format/schemes';
import { readSignature } from '../../codec/format/sidebands';
import { readArgument } from '../../editor/command';
import { judgeDocument } from '../../editor/document/judge';
import { findStringAt } from '../../editor/document/string-at';
import { Excerpt, toSpan } from '../../editor/document/text';
import { assertUnchanged } from '../../editor/document/version';
import { reportLosses } from '../../editor/editing/confirmations';
import {
  decodeText,
  encodeText,
  getScheme,
  type Context,
  type Conversion,
} from '../../editor/editing/conversions';
import {
  convertRanges,
  getSurroundingFormat,
  planJobs,
  type Result,
} from '../../editor/editing/convert-targets';
import { compareRanges, requireTargets, takeActiveSnapshot } from '../../editor/editing/targets';
import { copyResults, writeResults } from '../../editor/editing/write-results';
import { Refusal } from '../../editor/messages';
import { createPacer, runPaced } from '../../editor/pacing';
import { getProfile, getSettings } from '../../editor/settings';
import { chooseScheme } from '../../recognition/whole-text';

/**
 * The last copy, with one piece for each selection. As in VS Code, pasting gives each cursor its
 * own piece back, even if a piece has several lines.
 */
let lastCopy:
  | {
      readonly text: string;
      readonly pieces: readonly string[];
      readonly scheme: Scheme | undefined;
    }
  | undefined;

export const copyEncoded = (argument: unknown): Promise<void> => copy(encodeText, argument);
export const copyDecoded = (argument: unknown): Promise<void> => copy(decodeText, argument);
export const pasteEncoded = (argument: unknown): Promise<void> => paste(encodeText, argument);
export const pasteDecoded = (argument: unknown): Promise<void> => paste(decodeText, argument);

async function copy(conversion: Conversion, argument: unknown): Promise<void> {
  const snapshot = takeActiveSnapshot();
  const { document } = snapshot;
  const reading = conversion === decodeText ? 'mece' : 'plain';
  const targets = requireTargets(snapshot, reading).sort((a, b) => compareRanges(a.range, b.range));
  const jobs = planJobs(document, targets, reading, readArgument('profile', argument));
  const results = await convertRanges(snapshot, jobs, conversion);
  const text = await copyResults(document, results);
  lastCopy = { text, pieces: results.map((result) => result.text), scheme: results[0].scheme };
}

async function paste(conversion: Conversion, argument: unknown): Promise<void> {
  const snapshot = takeActiveSnapshot();
  const { document, editor } = snapshot;
  const { selections } = editor;
  const chosen = readArgument('profile', argument);
  let profile = getProfile(document, chosen);
  const clipboard = await vscode.env.clipboard.readText();
  if (!clipboard) throw new Refusal('The clipboard holds no text, so there is nothing to paste.');
  assertUnchanged(snapshot);

  if (conversion === decodeText && chosen === undefined) {
    const copiedIn = lastCopy?.text === clipboard ? lastCopy.scheme : undefined;
    profile = { ...profile, scheme: copiedIn ?? chooseScheme(clipboard, profile.scheme) };
  }
  // A signature on the clipboard's first line holds for its other lines too.
  const signed = conversion === decodeText ? readSignature(clipboard) : undefined;
  const createContext = (range: vscode.Range): Context => {
    const place = getSurroundingFormat(document, range);
    return { profile, eol: place.eol, signed: signed ?? place.signed };
  };
  const ordered = selections.toSorted(compareRanges);
  const scheme = conversion === decodeText ? getScheme(createContext(ordered[0])) : undefined;
  const pieces = splitAmongCursors(clipboard, ordered.length, document, scheme);
  const pieceAt = new Map(ordered.map((selection, index) => [selection, pieces?.[index]]));

  const results: Result[] = [];
  const pace = createPacer();
  for (const range of selections) {
    const converted = await runPaced(
      conversion(pieceAt.get(range) ?? clipboard, createContext(range)),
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

/**
 * Adapts encoded text that is to replace a range, so that it forms no sequence with MECE next to
 * it.
 */
function fitInto(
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

/** A piece for each cursor, or undefined if each is to get all of the clipboard. */
function splitAmongCursors(
  clipboard: string,
  cursors: number,
  document: vscode.TextDocument,
  scheme: Scheme | undefined,
): readonly string[] | undefined {
  if (cursors === 1) return undefined;
  if (lastCopy?.text === clipboard && lastCopy.pieces.length === cursors) return lastCopy.pieces;
  const mode = getSettings('editor', document).get('multiCursorPaste');
  const lines = mode === 'full' ? [] : splitIntoLines(clipboard, scheme);
  return lines.length === cursors ? lines : undefined;
}
