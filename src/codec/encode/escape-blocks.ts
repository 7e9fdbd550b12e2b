// The fast version of `escape`, for long text and for bytes. The result is the same.
//
// A table stores the output of each code unit under the profile, and a tight loop copies those
// outputs, one block of input at a time. The loop stops at a unit that is not in the table yet, or
// whose output depends on its neighbour. This file handles that one unit, and restarts the loop.
import type { ResolvedProfile } from '../format/profiles';
import { encodeUnit } from '../format/schemes';
import { endsSequence, getSequenceCache, getSymbolValues } from '../format/symbols';
import { isHighSurrogate, isLowSurrogate, isSurrogate, unitAt } from '../../text/utf16';
import { toUtf8 } from '../../text/utf8';
import {
  createEscapeLoop,
  ESCAPE_BLOCK,
  MAX_PROFILES,
  TABLE_SIZE,
  type EscapeLoop,
  type Units,
} from './escape-loop';
import { findBuffer, type BufferClass } from './transfer';

/** Special sizes that stop the loop. With the last two, `outputs` has the unit's sequence. */
const NOT_FILLED = -1;
const KEPT_ESCAPE_SYMBOL = -2;
const SURROGATE = -3;

/** One profile's section of the loop's tables. It is filled as code units occur. */
interface ProfileTable extends Pick<ResolvedProfile, 'scheme' | 'kept'> {
  readonly tableOffset: number;
  /** True until the profile has kept a character beyond ASCII. */
  isAscii: boolean;
}

/** The loop, and the profiles that have a section in its tables, oldest first. */
export interface BlockEscaper {
  readonly loop: EscapeLoop;
  readonly tables: ProfileTable[];
}

let sharedEscaper: BlockEscaper | undefined;

export function createBlockEscaper(Buffer: BufferClass | undefined): BlockEscaper {
  return { loop: createEscapeLoop(Buffer), tables: [] };
}

function findTable(
  { loop, tables }: BlockEscaper,
  { scheme, kept }: ResolvedProfile,
): ProfileTable {
  for (const table of tables) if (table.kept === kept && table.scheme === scheme) return table;
  const tableOffset =
    tables.length < MAX_PROFILES ? tables.length * TABLE_SIZE : tables.splice(0, 1)[0].tableOffset;
  loop.sizes.fill(NOT_FILLED, tableOffset, tableOffset + TABLE_SIZE);
  tables.push({ scheme, kept, tableOffset, isAscii: true });
  return tables[tables.length - 1];
}

/** @param before The code unit that precedes `units` in the original text, or 0. */
export function escapeBlocks(
  units: Units,
  before: number,
  profile: ResolvedProfile,
  escaper = (sharedEscaper ??= createBlockEscaper(findBuffer())),
): string {
  const { loop } = escaper;
  const { input } = loop;
  const table = findTable(escaper, profile);

  let result = '';
  for (let start = 0, previous = before; start < units.length;) {
    let length = Math.min(ESCAPE_BLOCK, units.length - start);
    loop.load(units, start, start + length);
    // Do not split a surrogate pair between two blocks.
    if (length === ESCAPE_BLOCK && isHighSurrogate(input[length - 1])) length--;
    result += escapeBlock(loop, length, previous, table);
    previous = input[length - 1];
    start += length;
    if (!loop.hasRoom()) result += loop.flush(table.isAscii);
  }
  return result + loop.flush(table.isAscii);
}

/** @returns Output that had to be flushed early because of a lone surrogate, usually none. */
function escapeBlock(
  loop: EscapeLoop,
  length: number,
  before: number,
  table: ProfileTable,
): string {
  const { input, outputs, sizes } = loop;
  const { tableOffset, scheme } = table;
  let result = '';
  for (let i = 0; (i = loop.run(tableOffset, i, length)) < length;) {
    const unit = input[i];
    if (sizes[tableOffset | unit] === NOT_FILLED) {
      addToTable(loop, unit, table);
    } else if (sizes[tableOffset | unit] === KEPT_ESCAPE_SYMBOL) {
      if (endsSequence(i ? input[i - 1] : before, unit, getSymbolValues(scheme)))
        loop.put(outputs[tableOffset | unit], 2);
      else loop.put(unit, 1);
      i++;
    } else if (isHighSurrogate(unit) && i + 1 < length && isLowSurrogate(input[i + 1])) {
      putPair(loop, unit, input[i + 1], table);
      i += 2;
    } else {
      // A kept lone surrogate bypasses the output buffer, because UTF-8 cannot represent it.
      if (table.kept.has(unit)) result += loop.flush(table.isAscii) + String.fromCharCode(unit);
      else loop.put(outputs[tableOffset | unit], 4);
      i++;
    }
  }
  return result;
}

function putPair(loop: EscapeLoop, high: number, low: number, table: ProfileTable): void {
  const { tableOffset } = table;
  if (table.kept.hasPair(high, low)) {
    table.isAscii = false;
    loop.put(pack(toUtf8Bytes(String.fromCharCode(high, low))), 4);
    return;
  }
  if (loop.sizes[tableOffset | low] === NOT_FILLED) addToTable(loop, low, table);
  loop.put(loop.outputs[tableOffset | high], 4);
  loop.put(loop.outputs[tableOffset | low], 4);
}

function addToTable(loop: EscapeLoop, unit: number, table: ProfileTable): void {
  const { scheme, kept, tableOffset } = table;
  const values = getSymbolValues(scheme);
  const sequences = getSequenceCache(values);
  let specialCase: number | undefined;
  if (isSurrogate(unit)) specialCase = SURROGATE;
  else if (kept.has(unit) && values.escape[unit] >= 0) specialCase = KEPT_ESCAPE_SYMBOL;

  const isCopied = kept.has(unit) && specialCase === undefined;
  if (isCopied && unit >= 0x80) table.isAscii = false;
  const bytes = toUtf8Bytes(
    isCopied ? String.fromCharCode(unit) : (sequences[unit] ??= encodeUnit(unit, scheme)),
  );
  loop.outputs[tableOffset | unit] = pack(bytes);
  loop.sizes[tableOffset | unit] = specialCase ?? bytes.length;
}

/** Returns one character's UTF-8, as a string with a character for each byte. */
function toUtf8Bytes(text: string): string {
  return unitAt(text, 0) < 0x80 ? text : String.fromCharCode(...toUtf8(text));
}

function pack(bytes: string): number {
  let packed = 0;
  for (let i = bytes.length - 1; i >= 0; i--) packed = (packed << 8) | unitAt(bytes, i);
  return packed;
}
