// Divides the input into records: lines, or with `-z` the texts between NULs.
//
// Records are handed on in batches, as soon as they arrive, since one write for each would be slow.
// Only an unfinished record is held back, and that has a limit, so memory does not grow with the
// input.
import { isUtf8 } from 'node:buffer';
import { InputError } from './exit-errors';

export type Separator = '\n' | '\0';

const MAX_RECORD_BYTES = 2 ** 20;

/** A part of the input. Joined, the blocks are the input byte for byte. */
export interface Block {
  readonly bytes: Buffer;
  /** Whole records, or else a piece of one record that is over the limit. */
  readonly kind: 'records' | 'start-of-long-record' | 'rest-of-long-record';
}

/** @param input Its chunks must be smaller than the limit for a record, as those of a pipe are. */
export async function* readBlocks(
  input: AsyncIterable<Buffer>,
  separator: Separator,
): AsyncGenerator<Block> {
  let unfinished = Buffer.alloc(0);
  let isInLongRecord = false;
  for await (const chunk of input) {
    let bytes = Buffer.concat([unfinished, chunk]);
    const firstEnd = bytes.indexOf(separator, unfinished.length);
    if (isInLongRecord || (firstEnd < 0 ? bytes.length : firstEnd) > MAX_RECORD_BYTES) {
      const length = firstEnd < 0 ? bytes.length : firstEnd + 1;
      const kind = isInLongRecord ? 'rest-of-long-record' : 'start-of-long-record';
      yield { bytes: bytes.subarray(0, length), kind };
      bytes = bytes.subarray(length);
      isInLongRecord = firstEnd < 0;
    }
    const end = bytes.lastIndexOf(separator) + 1;
    if (end > 0) yield { bytes: bytes.subarray(0, end), kind: 'records' };
    unfinished = bytes.subarray(end);
  }
  if (unfinished.length > 0) yield { bytes: unfinished, kind: 'records' };
}

/** Splits a block into records, each with its separator. */
export function splitBlock(bytes: Buffer, separator: Separator): Buffer[] {
  const records: Buffer[] = [];
  for (let start = 0; start < bytes.length;) {
    const end = bytes.indexOf(separator, start) + 1 || bytes.length;
    records.push(bytes.subarray(start, end));
    start = end;
  }
  return records;
}

/**
 * Reads the input as text, without the CR of each CRLF or a byte-order mark at the start.
 * @returns Batches of records in which each ends with the separator, and an error in the place of
 * each record that cannot be read.
 */
export async function* readBatches(
  input: AsyncIterable<Buffer>,
  separator: Separator,
): AsyncGenerator<string | InputError> {
  let isFirst = true;
  for await (const { bytes, kind } of readBlocks(input, separator)) {
    if (kind === 'rest-of-long-record') continue;
    const parts = kind !== 'records' || isUtf8(bytes) ? [bytes] : splitBlock(bytes, separator);
    for (const part of parts) {
      if (kind !== 'records')
        yield new InputError('It is longer than the limit of 1 MiB. For a whole file, use --file.');
      else if (isUtf8(part)) yield toBatch(part.toString(), separator, isFirst);
      else yield new InputError('It is not valid UTF-8. Convert the input to UTF-8 first.');
      isFirst = false;
    }
  }
}

function toBatch(text: string, separator: Separator, isFirst: boolean): string {
  const body = isFirst && text.startsWith('\ufeff') ? text.slice(1) : text;
  const batch = body === '' || body.endsWith(separator) ? body : body + separator;
  return separator === '\n' ? batch.replaceAll('\r\n', '\n') : batch;
}

export function countRecords(batch: string, separator: Separator): number {
  let count = 0;
  for (let at = batch.indexOf(separator); at >= 0; at = batch.indexOf(separator, at + 1)) count++;
  return count;
}
