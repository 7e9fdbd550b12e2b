// Lets strings in the same column of a table, or the same place in the lines of a log, count as
// evidence for each other. In an encoded column most cells are sure by themselves, which settles
// the rest. In a column of ids, the few that look encoded are outweighed by their ordinary
// neighbours.
import type { Candidate } from './candidates';
import { LIKELY, SURE } from './evidence';

/** The evidence that each sure neighbour adds, and the most that all of them add. */
const BITS_PER_NEIGHBOUR = 6;
const MAX_BITS = 18;
/** A column with this many ordinary neighbours, and no sure one, counts against a candidate. */
const MIN_ORDINARY_NEIGHBOURS = 4;
const ORDINARY_COLUMN_BITS = -6;

const MAX_PREFIX = 500;

/**
 * Returns a key for the position of an offset in its line: the label before it, as in `path=`, or
 * else the number of its cell and of its word. Offsets in the same column get the same key.
 */
export function describePlace(text: string, offset: number): string {
  const near = text.slice(Math.max(0, offset - MAX_PREFIX), offset);
  const prefix = near.slice(near.lastIndexOf('\n') + 1);
  const label = /([A-Za-z]\w*)["']?(?:: ?| ?= ?)["']?$/.exec(prefix.slice(-40))?.[1];
  if (label) return label;
  if (prefix.length === MAX_PREFIX) return `unknown ${offset}`;

  // A cell may or may not have quotes, and what they hold divides nothing.
  const cells = prefix
    .replace(/"[^"]*"/g, 'x')
    .replace(/"$/, '')
    .split(/[,;\t|]/);
  const words = cells[cells.length - 1].trimStart().split(/ +/);
  return `${cells.length} ${words.length} ${words[words.length - 1].replace(/[\w.~-]/g, '')}`;
}

/** @param neighbours The other candidates in the same column, without duplicates. */
export function weighColumn({ scheme }: Candidate, neighbours: readonly Candidate[]): number {
  const count = (test: (other: Candidate) => boolean): number => neighbours.filter(test).length;
  const sure = count((other) => other.scheme === scheme && other.bits >= SURE);
  if (sure > count(({ bits }) => bits < 0)) return Math.min(MAX_BITS, sure * BITS_PER_NEIGHBOUR);
  const ordinary = count(({ bits }) => bits < LIKELY / 2);
  return sure === 0 && ordinary >= MIN_ORDINARY_NEIGHBOURS ? ORDINARY_COLUMN_BITS : 0;
}
