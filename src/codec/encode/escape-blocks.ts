import { keepsPair, keepsUnit } from '../format/character-lists';
import type { ResolvedProfile } from '../format/profiles';
import { sequenceFor } from '../format/schemes';
import { endsSequence, symbolValues, type SymbolValues } from '../format/symbols';
import { BLOCK } from '../strings/blocks';
import { isHighSurrogate, isLowSurrogate, isSurrogate } from '../strings/utf16';
import { createEscapeLoop, type EscapeLoop, type Units } from './escape-loop';

/** In place of a size, for a unit whose output depends on more. Its output is then its sequence. */
const NOT_MET = 0;
const KEPT_ESCAPE_SYMBOL = -1;
const SURROGATE = -2;

const toUtf8 = new TextEncoder();

/** Its tables hold the profile last used, and fill as units are met. */
let sharedLoop: EscapeLoop | undefined;
let tablesHold: string | undefined;

/** Turns the characters that a profile does not keep into sequences. */
export class Escaper {
  private readonly loop = (sharedLoop ??= createEscapeLoop());
  private readonly key: string;
  private readonly values: SymbolValues;

  constructor(private readonly profile: ResolvedProfile) {
    this.key = JSON.stringify([profile.scheme.name, profile.adjustments]);
    this.values = symbolValues(profile.scheme);
  }

  /** @param before The code unit before these in the original, or 0. */
  escape(units: Units, before: number): string {
    const { input, sizes } = this.loop;
    if (tablesHold !== this.key) sizes.fill(NOT_MET);
    tablesHold = this.key;

    let result = '';
    for (let start = 0, previous = before; start < units.length;) {
      let length = Math.min(BLOCK, units.length - start);
      this.loop.load(units, start, start + length);
      // A pair must lie in one block.
      if (length === BLOCK && isHighSurrogate(input[length - 1])) length--;
      result += this.escapeBlock(length, previous);
      previous = input[length - 1];
      start += length;
    }
    return result;
  }

  private escapeBlock(length: number, before: number): string {
    const { loop } = this;
    const { input, outputs, sizes } = loop;
    let result = '';
    for (let i = 0; (i = loop.run(i, length)) < length;) {
      const unit = input[i];
      if (sizes[unit] === NOT_MET) {
        this.learn(unit);
      } else if (sizes[unit] === KEPT_ESCAPE_SYMBOL) {
        if (endsSequence(i ? input[i - 1] : before, unit, this.values)) loop.put(outputs[unit], 2);
        else loop.put(unit, 1);
        i++;
      } else if (isHighSurrogate(unit) && i + 1 < length && isLowSurrogate(input[i + 1])) {
        this.putPair(unit, input[i + 1]);
        i += 2;
      } else {
        // UTF-8 cannot hold a lone surrogate, so a kept one goes round the buffer.
        const kept = keepsUnit(this.profile.adjustments, unit);
        if (kept) result += loop.flush() + String.fromCharCode(unit);
        else loop.put(outputs[unit], 4);
        i++;
      }
    }
    return result + loop.flush();
  }

  private putPair(high: number, low: number): void {
    const { loop } = this;
    if (keepsPair(this.profile.adjustments, high, low)) {
      loop.put(pack(toUtf8.encode(String.fromCharCode(high, low))), 4);
      return;
    }
    if (loop.sizes[low] === NOT_MET) this.learn(low);
    loop.put(loop.outputs[high], 4);
    loop.put(loop.outputs[low], 4);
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
    this.loop.outputs[unit] = pack(bytes);
    this.loop.sizes[unit] = mark ?? bytes.length;
  }
}

function pack(bytes: Uint8Array): number {
  return bytes.reduceRight((packed, byte) => (packed << 8) | byte, 0);
}
