import { BLOCK } from './blocks';
import { keepsPair, keepsUnit } from './characters';
import type { ResolvedProfile } from './profiles';
import { sequenceFor } from './schemes';
import { endsSequence, symbolValues, type SymbolValues } from './symbols';
import { isSurrogate, splitsPair } from './utf16';

/** Marks in `sizes`, for a code unit whose output cannot simply be copied. */
const NOT_MET = 0;
const KEPT_ESCAPE_SYMBOL = -1;
const SURROGATE = -2;

// The tables belong to the module, not to an instance, as the inner loop is about twice as fast
// on arrays that the compiler knows. They hold the profile last used, and fill as units are met.

/** Per code unit, its output as up to 4 bytes of UTF-8; its sequence, if it has a mark. */
const outputs = new Int32Array(0x10000);
/** Per code unit, how many bytes of its output count, or a mark. */
const sizes = new Int8Array(0x10000);
let tablesHold: string | undefined;

// A block may run one unit over, to end a pair.
const buffer = new Uint8Array((BLOCK + 1) * 4);
const view = new DataView(buffer.buffer);
let written = 0;

const toUtf8 = new TextEncoder();
const fromUtf8 = new TextDecoder('utf-8', { ignoreBOM: true });

/** Turns the characters that a profile does not keep into sequences. */
export class Escaper {
  private readonly key: string;
  private readonly values: SymbolValues;

  constructor(private readonly profile: ResolvedProfile) {
    this.key = JSON.stringify([profile.scheme.name, profile.adjustments]);
    this.values = symbolValues(profile.scheme);
  }

  /** @param before The code unit before `text` in the original, or 0. */
  escape(text: string, before: number): string {
    if (tablesHold !== this.key) sizes.fill(NOT_MET);
    tablesHold = this.key;

    let result = '';
    for (let i = 0; i < text.length;) {
      const end = Math.min(i + BLOCK, text.length);
      while ((i = copyOutputs(text, i, end)) < end) {
        const unit = text.charCodeAt(i);
        if (sizes[unit] === NOT_MET) {
          this.learn(unit);
        } else if (sizes[unit] === KEPT_ESCAPE_SYMBOL) {
          if (endsSequence(i ? text.charCodeAt(i - 1) : before, unit, this.values)) put(unit, 2);
          else buffer[written++] = unit;
          i++;
        } else if (splitsPair(text, i + 1)) {
          this.putPair(unit, text.charCodeAt(i + 1));
          i += 2;
        } else {
          // UTF-8 cannot hold a lone surrogate, so a kept one goes round the buffer.
          if (keepsUnit(this.profile.adjustments, unit)) result += flush() + text[i];
          else put(unit, 4);
          i++;
        }
      }
      result += flush();
    }
    return result;
  }

  private putPair(high: number, low: number): void {
    if (keepsPair(this.profile.adjustments, high, low)) {
      written += toUtf8.encodeInto(
        String.fromCharCode(high, low),
        buffer.subarray(written),
      ).written;
      return;
    }
    if (sizes[low] === NOT_MET) this.learn(low);
    put(high, 4);
    put(low, 4);
  }

  private learn(unit: number): void {
    const kept = keepsUnit(this.profile.adjustments, unit);
    let mark: number | undefined;
    if (isSurrogate(unit)) mark = SURROGATE;
    else if (kept && this.values.escape[unit] >= 0) mark = KEPT_ESCAPE_SYMBOL;

    const asItIs = kept && mark === undefined;
    const bytes = toUtf8.encode(
      asItIs ? String.fromCharCode(unit) : sequenceFor(unit, this.profile.scheme),
    );
    outputs[unit] = bytes.reduceRight((packed, byte) => (packed << 8) | byte, 0);
    sizes[unit] = mark ?? bytes.length;
  }
}

/**
 * The inner loop, which returns where it met a mark. It makes no call, and has no branch on whether
 * a unit is kept: it writes 4 bytes either way, and the next write covers those that do not count.
 */
function copyOutputs(text: string, start: number, end: number): number {
  let at = written;
  let i = start;
  for (; i < end; i++) {
    const unit = text.charCodeAt(i);
    const size = sizes[unit];
    if (size <= NOT_MET) break;
    view.setInt32(at, outputs[unit], true);
    at = (at + size) | 0;
  }
  written = at;
  return i;
}

function put(unit: number, size: number): void {
  view.setInt32(written, outputs[unit], true);
  written += size;
}

function flush(): string {
  const bytes = buffer.subarray(0, written);
  written = 0;
  return fromUtf8.decode(bytes);
}
