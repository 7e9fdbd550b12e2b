// `decode --strings`: decodes the keys that would get an inlay hint in a log file, and copies every
// other byte of the input.
import { isUtf8 } from 'node:buffer';
import { runToEnd } from '../text/steps';
import { applyEdits } from '../text/edits';
import { decodeString } from '../conversion/decoded-strings';
import { revealInvisible } from '../editor/wording/literal';
import { COLUMN_REACH } from '../recognition/column-evidence';
import { mayContainSequence } from '../recognition/fields';
import type { Classification } from '../recognition/classification';
import { findStrings } from '../recognition/strings';
import { chooseSyntax } from '../syntax/syntaxes';
import type { Invocation } from './arguments';
import { write } from './output';
import { readBlocks, splitBlock } from './records';
import type { Settings } from './settings-file';

/**
 * Splits a record into a byte-order mark, its text and its separator, any of which may be empty.
 */
const RECORD_PARTS = /^(\ufeff?)([^]*?)(\r?\n|\0|)$/;

export async function runStringsCommand(
  { texts, separator }: Invocation,
  settings: Settings,
): Promise<void> {
  const decodeLine = createLineDecoder(settings);
  if (texts.length > 0) return write(texts.map((text) => decodeLine(text) + separator).join(''));

  function decodeRecord(record: Buffer): Buffer {
    if (!isUtf8(record)) return record;
    const [, mark, line, end] = RECORD_PARTS.exec(record.toString()) ?? [];
    return Buffer.from(mark + decodeLine(line) + end);
  }
  for await (const { bytes, kind } of readBlocks(process.stdin, separator)) {
    await write(
      kind === 'records' ? Buffer.concat(splitBlock(bytes, separator).map(decodeRecord)) : bytes,
    );
  }
}

/** @returns A function to call with each line in turn. */
function createLineDecoder(settings: Settings): (line: string) => string {
  const syntax = chooseSyntax('', '', 'log');
  const classification: Classification = { ...settings.user, kind: 'strings', syntax };
  let earlierLines = '';
  return (line) => {
    const decoded = mayContainSequence(line)
      ? decodeSureKeys(line, earlierLines, classification)
      : line;
    earlierLines = `${earlierLines}${line}\n`.slice(-COLUMN_REACH);
    return decoded;
  };
}

function decodeSureKeys(
  line: string,
  earlierLines: string,
  classification: Classification,
): string {
  let [text, span] = [line, { start: 0, end: line.length }];
  let strings = findStrings(text, span, classification);
  // As in the editor, sure keys in the same column can confirm a likely one. Only earlier lines
  // count, since a line is printed before the next one arrives.
  if (strings.some(({ isSure }) => !isSure)) {
    text = earlierLines + line;
    span = { start: earlierLines.length, end: text.length };
    strings = findStrings(text, span, classification);
  }
  const edits = strings
    .filter(({ isSure, start }) => isSure && start >= span.start)
    .map((string) => runToEnd(decodeString(text, string)))
    .filter(({ losses }) => !losses)
    .map((change) => ({ ...change, text: revealInvisible(change.text) }));
  return runToEnd(applyEdits(text, span, edits));
}
