import { codePointOfPair } from '../strings/utf16';

/** Inclusive ranges of code points. */
export type Ranges = readonly (readonly [from: number, to: number])[];

/** What one profile changes in its base. */
interface Adjustment {
  readonly keep: Ranges;
  readonly escape: Ranges;
}

/** Reads a list such as `a-z0-9._-`. A hyphen that is not between two characters is itself. */
export function parseRanges(list: string): Ranges {
  return Array.from(list.matchAll(/(.)(?:-(.))?/gsu), ([, from, to = from]) => [
    from.codePointAt(0) ?? 0,
    to.codePointAt(0) ?? 0,
  ]);
}

const [UNKNOWN, KEPT, ESCAPED] = [0, 1, 2];

/** The characters that a profile keeps. */
export class KeptCharacters {
  /** Per code unit, filled as they are met. */
  private answers: Uint8Array | undefined;

  constructor(private readonly adjustments: readonly Adjustment[] = []) {}

  adjusted(adjustment: Adjustment): KeptCharacters {
    return new KeptCharacters([...this.adjustments, adjustment]);
  }

  has(unit: number): boolean {
    const answers = (this.answers ??= new Uint8Array(0x10000));
    if (answers[unit] === UNKNOWN) answers[unit] = this.lists(unit) ? KEPT : ESCAPED;
    return answers[unit] === KEPT;
  }

  /**
   * A pair is kept or escaped whole, since half a raw pair survives neither UTF-8 nor an editor.
   * A list can name it by its code point or by its halves.
   */
  hasPair(high: number, low: number): boolean {
    const codePoint = codePointOfPair(high, low);
    return this.adjustments.reduce(
      (kept, { keep, escape }) =>
        (kept || has(keep, codePoint) || (has(keep, high) && has(keep, low))) &&
        !(has(escape, codePoint) || has(escape, high) || has(escape, low)),
      false,
    );
  }

  private lists(unit: number): boolean {
    return this.adjustments.reduce(
      (kept, { keep, escape }) => (kept || has(keep, unit)) && !has(escape, unit),
      false,
    );
  }
}

function has(ranges: Ranges, codePoint: number): boolean {
  return ranges.some((range) => range[0] <= codePoint && codePoint <= range[1]);
}
