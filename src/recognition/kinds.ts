// The kinds of character that the shape of a word is told by.

export type Kind =
  | 'lower'
  | 'upper'
  | 'digit'
  /** A letter of any script but Latin. */
  | 'foreign'
  /** An accent or vowel sign, which belongs to the letter before it. */
  | 'mark'
  | 'blank'
  | 'punctuation'
  | 'symbol'
  | 'surrogate'
  | 'unprintable';

const tests = (): readonly (readonly [RegExp, Kind])[] => [
  [/[\t\r\n\p{Zs}]/u, 'blank'],
  [/\p{Cs}/u, 'surrogate'],
  [/[\p{Cc}\p{Co}\p{Cn}]/u, 'unprintable'],
  [/(?=\p{Script=Latin})\p{Ll}/u, 'lower'],
  [/(?=\p{Script=Latin})\p{Lu}/u, 'upper'],
  [/[\p{M}\u200c\u200d]/u, 'mark'],
  [/[^\0-\xff\P{L}]/u, 'foreign'],
  [/\p{P}/u, 'punctuation'],
];

const known: (Kind | undefined)[] = [];
let kinds: ReturnType<typeof tests> | undefined;

export function kindOf(unit: number): Kind {
  if (unit < 0x80) return asciiKind(unit);
  if (known.length === 0) known.length = 0x10000;
  return (known[unit] ??=
    (kinds ??= tests()).find(([test]) => test.test(String.fromCharCode(unit)))?.[1] ?? 'symbol');
}

function asciiKind(unit: number): Kind {
  if (unit >= 0x61 && unit <= 0x7a) return 'lower';
  if (unit >= 0x41 && unit <= 0x5a) return 'upper';
  if (unit >= 0x30 && unit <= 0x39) return 'digit';
  if (unit === 0x20 || unit === 0x09 || unit === 0x0a || unit === 0x0d) return 'blank';
  return unit < 0x20 || unit === 0x7f ? 'unprintable' : 'punctuation';
}

export function isLatin(kind: Kind | undefined): boolean {
  return kind === 'lower' || kind === 'upper';
}

/** Unicode keeps each script's letters together, so two that lie close are taken for one script. */
export function shareScript(a: number, b: number): boolean {
  return a < 0x3000 || b < 0x3000 ? Math.abs(a - b) < 0x100 : isHangul(a) === isHangul(b);
}

function isHangul(unit: number): boolean {
  return unit >= 0xac00 && unit <= 0xd7a3;
}
