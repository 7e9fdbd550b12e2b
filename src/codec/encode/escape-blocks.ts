// `escape` for long text and for bytes: the same result, a block at a time, from tables.
import type { ResolvedProfile } from '../format/profiles';
import { sequenceFor } from '../format/schemes';
import { endsSequence, symbolValues } from '../format/symbols';
import { unitAt } from '../strings/blocks';
import { isHighSurrogate, isLowSurrogate, isSurrogate } from '../strings/utf16';
import { toUtf8 } from '../strings/utf8';
import {
  createEscapeLoop,
  ESCAPE_BLOCK,
  PROFILES,
  UNITS,
  type EscapeLoop,
  type Units,
} from './escape-loop';
import { findBuffer, type BufferClass } from './transfer';

/** These stand in the table of sizes for a unit that needs more care. Its output is its sequence. */
const NOT_MET = -1;
const KEPT_ESCAPE_SYMBOL = -2;
const SURROGATE = -3;

/** A profile's part of the loop's tables, which fills as code units are met. */
interface ProfileTable extends Pick<ResolvedProfile, 'scheme' | 'kept'> {
  /** Where the part starts. */
  readonly part: number;
  /** True until the profile has kept a character beyond ASCII. */
  isAscii: boolean;
}

/** The loop, and the profiles that have a part of its tables, oldest first. */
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
  const part = tables.length < PROFILES ? tables.length * UNITS : tables.splice(0, 1)[0].part;
  loop.sizes.fill(NOT_MET, part, part + UNITS);
  tables.push({ scheme, kept, part, isAscii: true });
  return tables[tables.length - 1];
}

/** @param before The code unit before these in the original, or 0. */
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
    // A pair must lie in one block.
    if (length === ESCAPE_BLOCK && isHighSurrogate(input[length - 1])) length--;
    result += escapeBlock(loop, length, previous, table);
    previous = input[length - 1];
    start += length;
    if (!loop.hasRoom()) result += loop.flush(table.isAscii);
  }
  return result + loop.flush(table.isAscii);
}

/** @returns What had to be taken out of the loop's output early, which is usually nothing. */
function escapeBlock(
  loop: EscapeLoop,
  length: number,
  before: number,
  table: ProfileTable,
): string {
  const { input, outputs, sizes } = loop;
  const { part, scheme } = table;
  let result = '';
  for (let i = 0; (i = loop.run(part, i, length)) < length;) {
    const unit = input[i];
    if (sizes[part | unit] === NOT_MET) {
      addToTable(loop, unit, table);
    } else if (sizes[part | unit] === KEPT_ESCAPE_SYMBOL) {
      if (endsSequence(i ? input[i - 1] : before, unit, symbolValues(scheme)))
        loop.put(outputs[part | unit], 2);
      else loop.put(unit, 1);
      i++;
    } else if (isHighSurrogate(unit) && i + 1 < length && isLowSurrogate(input[i + 1])) {
      putPair(loop, unit, input[i + 1], table);
      i += 2;
    } else {
      // UTF-8 cannot hold a lone surrogate, so a kept one goes round the buffer.
      if (table.kept.has(unit)) result += loop.flush(table.isAscii) + String.fromCharCode(unit);
      else loop.put(outputs[part | unit], 4);
      i++;
    }
  }
  return result;
}

function putPair(loop: EscapeLoop, high: number, low: number, table: ProfileTable): void {
  const { part } = table;
  if (table.kept.hasPair(high, low)) {
    table.isAscii = false;
    loop.put(pack(toUtf8Bytes(String.fromCharCode(high, low))), 4);
    return;
  }
  if (loop.sizes[part | low] === NOT_MET) addToTable(loop, low, table);
  loop.put(loop.outputs[part | high], 4);
  loop.put(loop.outputs[part | low], 4);
}

function addToTable(loop: EscapeLoop, unit: number, table: ProfileTable): void {
  const { scheme, kept, part } = table;
  const { escape, sequences } = symbolValues(scheme);
  let mark: number | undefined;
  if (isSurrogate(unit)) mark = SURROGATE;
  else if (kept.has(unit) && escape[unit] >= 0) mark = KEPT_ESCAPE_SYMBOL;

  const asItIs = kept.has(unit) && mark === undefined;
  if (asItIs && unit >= 0x80) table.isAscii = false;
  const bytes = toUtf8Bytes(
    asItIs ? String.fromCharCode(unit) : (sequences[unit] ??= sequenceFor(unit, scheme)),
  );
  loop.outputs[part | unit] = pack(bytes);
  loop.sizes[part | unit] = mark ?? bytes.length;
}

/** The text's UTF-8, with a character for each byte. ASCII, the usual case, is its own UTF-8. */
function toUtf8Bytes(text: string): string {
  return unitAt(text, 0) < 0x80 ? text : String.fromCharCode(...toUtf8(text));
}

function pack(bytes: string): number {
  let packed = 0;
  for (let i = bytes.length - 1; i >= 0; i--) packed = (packed << 8) | unitAt(bytes, i);
  return packed;
}
