import { toCodePoint } from '../../text/utf16';

/** Inclusive ranges of code points. */
export type Ranges = readonly (readonly [from: number, to: number])[];

/** What one profile changes in its base. */
interface Adjustment {
  readonly keep: Ranges;
  readonly escape: Ranges;
}

/** Parses a list such as `a-z0-9._-`. A hyphen that is not between two characters is literal. */
export function parseRanges(list: string): Ranges {
  return Array.from(list.matchAll(/(.)(?:-(.))?/gsu), ([, from, to = from]) => [
    from.codePointAt(0) ?? 0,
    to.codePointAt(0) ?? 0,
  ]);
}

const [UNKNOWN, KEPT, ESCAPED] = [0, 1, 2];

/** The characters that a profile keeps. */
export class KeptCharacters {
  /** Caches the answer of `has` for each code unit. */
  private answers: Uint8Array | undefined;

  constructor(private readonly adjustments: readonly Adjustment[] = []) {}

  withAdjustment(adjustment: Adjustment): KeptCharacters {
    return new KeptCharacters([...this.adjustments, adjustment]);
  }

  has(unit: number): boolean {
    const answers = (this.answers ??= new Uint8Array(0x10000));
    if (answers[unit] === UNKNOWN) answers[unit] = this.computeIsKept(unit) ? KEPT : ESCAPED;
    return answers[unit] === KEPT;
  }

  /**
   * Whether a surrogate pair is kept. It is kept or escaped whole, since neither UTF-8 nor an
   * editor preserves half of one. A list can name it by its code point or by its halves.
   */
  hasPair(high: number, low: number): boolean {
    const codePoint = toCodePoint(high, low);
    return this.adjustments.reduce(
      (kept, { keep, escape }) =>
        (kept ||
          isInRanges(keep, codePoint) ||
          (isInRanges(keep, high) && isInRanges(keep, low))) &&
        !(isInRanges(escape, codePoint) || isInRanges(escape, high) || isInRanges(escape, low)),
      false,
    );
  }

  private computeIsKept(unit: number): boolean {
    return this.adjustments.reduce(
      (kept, { keep, escape }) => (kept || isInRanges(keep, unit)) && !isInRanges(escape, unit),
      false,
    );
  }
}

function isInRanges(ranges: Ranges, codePoint: number): boolean {
  return ranges.some((range) => range[0] <= codePoint && codePoint <= range[1]);
}
