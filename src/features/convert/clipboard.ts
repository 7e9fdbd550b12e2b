// Copy Encoded, Copy Decoded, Paste Encoded and Paste Decoded.
import * as vscode from 'vscode';
import { splitIntoLines } from '../../codec/decode/lines';
import type { Scheme } from '../../codec/format/schemes';
import { readSignature } from '../../codec/format/sidebands';
import { asPartOf, type Steps } from '../../codec/steps';
import type { Span } from '../../codec/strings/span';
import { readArgument } from '../../editor/command';
import { judgeDocument } from '../../editor/document/judge';
import { getLazyText } from '../../editor/document/text';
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
  convertJobs,
  planJobs,
  readSurroundingFormats,
  type Result,
} from '../../editor/editing/convert-targets';
import { takeActiveSnapshot } from '../../editor/editing/snapshot';
import { listSelections, requireTargets } from '../../editor/editing/targets';
import { copyResults, writeResults } from '../../editor/editing/write-results';
import { Refusal } from '../../editor/messages';
import { runWithProgress } from '../../editor/progress';
import { getProfile, getSettings } from '../../editor/settings';
import { fitAmidMece } from '../../recognition/fit';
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
}

async function paste(conversion: Conversion, argument: unknown): Promise<void> {
  const snapshot = takeActiveSnapshot();
  const { document } = snapshot;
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
  const getFormat = readSurroundingFormats(document);
  const createContext = (span: Span): Context => {
    const place = getFormat(span);
    return { profile, eol: place.eol, signed: signed ?? place.signed };
  };

  function* convertAll(): Steps<Result[]> {
    const targets = yield* listSelections(snapshot);
    const scheme = conversion === decodeText ? getScheme(createContext(targets[0])) : undefined;
    const pieces = splitAmongCursors(clipboard, targets.length, document, scheme);
    const results: Result[] = [];
    for (const [index, target] of targets.entries()) {
      const steps = conversion(pieces?.[index] ?? clipboard, createContext(target));
      results.push({ ...target, ...(yield* asPartOf(steps, index, targets.length)) });
      yield index / targets.length;
    }
    return yield* fitAmidMece(getLazyText(document), results, judgeDocument(document));
  }
  const results = await runWithProgress('Converting', snapshot, convertAll());
  if (results.every(({ text }) => text === '')) {
    reportLosses(results);
    throw new Refusal('The clipboard decodes to nothing, so there is nothing to paste.');
  }
  await writeResults(snapshot, results, 'cursor-after');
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
