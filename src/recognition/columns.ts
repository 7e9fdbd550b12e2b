// Lets strings in the same column of a table, or the same place in the lines of a log, count as
// evidence for each other. Most cells of an encoded column are sure by themselves, which settles
// the rest. A column of ids has the odd likely one, and its neighbours speak against that.
import type { Candidate } from './candidates';
import { LIKELY, SURE } from './evidence';

/** What each sure neighbour lends, and all of them at most. */
const BITS_PER_NEIGHBOUR = 6;
const MAX_BITS = 18;
/** What a column takes away if this many of its other words look ordinary, and none is sure. */
const MIN_ORDINARY_NEIGHBOURS = 4;
const ORDINARY_COLUMN = -6;

const MAX_PREFIX = 500;

/** Names the place of the text at an offset in its line, so that like places have one name. */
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

/** @param neighbours The other candidates in the same place. None is spelt like another. */
export function weighColumn({ scheme }: Candidate, neighbours: readonly Candidate[]): number {
  const count = (test: (other: Candidate) => boolean): number => neighbours.filter(test).length;
  const sure = count((other) => other.scheme === scheme && other.bits >= SURE);
  if (sure > count(({ bits }) => bits < 0)) return Math.min(MAX_BITS, sure * BITS_PER_NEIGHBOUR);
  const ordinary = count(({ bits }) => bits < LIKELY / 2);
  return sure === 0 && ordinary >= MIN_ORDINARY_NEIGHBOURS ? ORDINARY_COLUMN : 0;
}
