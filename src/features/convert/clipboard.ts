// Encode and Decode, to the clipboard and from it.
import * as vscode from 'vscode';
import { splitIntoLines } from '../../codec/decode/lines';
import type { Scheme } from '../../codec/format/schemes';
import { readSignature } from '../../codec/format/sidebands';
import { countWhile } from '../../codec/strings/span';
import { readArgument } from '../../editor/command';
import { reportLosses } from '../../editor/editing/confirmations';
import {
  decodeText,
  encodeText,
  getScheme,
  type Conversion,
} from '../../editor/editing/conversions';
import {
  convertJobs,
  planJobs,
  readSurroundingFormats,
} from '../../editor/editing/convert-targets';
import { fitResults, writeAndOffer } from '../../editor/editing/in-place';
import { takeActiveSnapshot } from '../../editor/editing/snapshot';
import { listSelections, reportIdleCursors, requireTargets } from '../../editor/editing/targets';
import { copyResults } from '../../editor/editing/write-results';
import { Refusal } from '../../editor/messages';
import { runWithProgress } from '../../editor/progress';
import { getProfile, getProfileOrDefault, getSettings } from '../../editor/settings';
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
  const targets = await requireTargets(snapshot, reading);
  const jobs = await planJobs(snapshot, targets, reading, readArgument('profile', argument));
  const results = await convertJobs(snapshot, jobs, conversion);
  const text = await copyResults(document, results);
  lastCopy = { text, pieces: results.map((result) => result.text), scheme: results[0].scheme };
  reportIdleCursors(snapshot, results);
}

async function paste(direction: Conversion, argument: unknown): Promise<void> {
  const snapshot = takeActiveSnapshot();
  const { document } = snapshot;
  const chosen = readArgument('profile', argument);
  const clipboard = await vscode.env.clipboard.readText();
  if (!clipboard) throw new Refusal('The clipboard holds no text, so there is nothing to paste.');

  const isDecoding = direction === decodeText;
  // A signature on the clipboard's first line holds for its other lines too.
  const signed = isDecoding ? readSignature(clipboard) : undefined;
  let profile =
    signed && chosen === undefined ? getProfileOrDefault(document) : getProfile(document, chosen);
  if (isDecoding && chosen === undefined) {
    const copiedIn = lastCopy?.text === clipboard ? lastCopy.scheme : undefined;
    profile = { ...profile, scheme: copiedIn ?? chooseScheme(clipboard, profile.scheme) };
  }
  const targets = await runWithProgress('Converting', snapshot, listSelections(snapshot));
  const getFormat = readSurroundingFormats(document);
  const jobs = targets.map((target) => {
    const place = getFormat(target);
    return { ...target, context: { profile, eol: place.eol, signed: signed ?? place.signed } };
  });

  const scheme = isDecoding ? getScheme(jobs[0].context) : undefined;
  const pieces = splitAmongCursors(clipboard, jobs.length, document, scheme);
  // What stands at a cursor is replaced, so only its place matters.
  const conversion: Conversion = (_, context, place) => {
    const index = countWhile(jobs, ({ start }) => start <= place.start) - 1;
    return direction(pieces?.[index] ?? clipboard, context, place);
  };
  const results = await fitResults(snapshot, await convertJobs(snapshot, jobs, conversion));
  if (results.every(({ text }) => text === '')) {
    reportLosses(results);
    throw new Refusal('The clipboard decodes to nothing, so there is nothing to paste.');
  }
  await writeAndOffer(snapshot, jobs, conversion, results, 'cursor-after');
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
