// Uses the other strings in a table's column, or at the same place in a log's lines, as evidence.
// In an encoded column most cells are sure by themselves, which confirms the likely ones. In a
// column of ids, the few that look encoded are outweighed by their ordinary neighbours.
import type { Value } from '../syntax/value';
import type { Candidate } from './candidate';
import { LIKELY, SUGGESTIVE, SURE, WEIGHTS } from './weights';

/** How far away a neighbour in the same column may be. */
export const COLUMN_REACH = 1700;
/** A column counts against a candidate if it has this many ordinary neighbours, and no sure one. */
const MIN_ORDINARY_NEIGHBOURS = 4;
/** The most neighbours to check on each side. This matters if most words are candidates. */
const MAX_NEIGHBOURS = 100;
const MAX_PREFIX = 500;
/** A label at the end of the text, as in `path=`, `"path": "` or `<path>`. Captures the name. */
const TRAILING_LABEL = /\b([A-Za-z]\w*)["']?(?:: ?| ?= ?|>)["']?$/;

/** A candidate, with the value that it is in. */
export interface Placed {
  readonly candidate: Candidate;
  readonly value: Value;
  /** Identifies the candidate's column. It is computed on first use. */
  column?: string;
}

/**
 * Returns an id for an offset's place in its line: the label before it, as in `path=` or `<path>`,
 * or else the number of punctuation marks and words before it.
 */
export function getColumnId(text: string, offset: number): string {
  const near = text.slice(Math.max(0, offset - MAX_PREFIX), offset);
  const prefix = near.slice(near.lastIndexOf('\n') + 1);
  const label = TRAILING_LABEL.exec(prefix.slice(-40))?.[1];
  if (label) return label;
  if (prefix.length === MAX_PREFIX) return `unknown ${offset}`;
  const parts = prefix.replaceAll('"', '').split(/[^\w .~-]/);
  return `${parts.length} ${parts[parts.length - 1].trimStart().split(/ +/).length}`;
}

/** Returns the evidence that its column adds to `list[index]`. The list must be in order. */
export function weighColumn(text: string, list: readonly Placed[], index: number): number {
  const getColumn = (placed: Placed): string =>
    (placed.column ??=
      placed.value.column?.toString() ?? getColumnId(text, placed.candidate.start));
  const { candidate } = list[index];
  const { start, end, scheme } = candidate;
  /** Counts distinct neighbours, other than copies of the candidate, which would confirm itself. */
  function count(test: (other: Candidate) => boolean): number {
    const words = new Set<string>();
    for (const step of [-1, 1]) {
      for (let at = index + step; at >= 0 && at < list.length; at += step) {
        const other = list[at].candidate;
        if (Math.abs(other.start - start) >= COLUMN_REACH) break;
        if (Math.abs(at - index) > MAX_NEIGHBOURS) break;
        if (test(other) && getColumn(list[at]) === getColumn(list[index]))
          words.add(text.slice(other.start, other.end));
      }
    }
    return words.size - Number(words.has(text.slice(start, end)));
  }

  const sure = count((other) => other.scheme === scheme && other.bits >= SURE);
  if (sure > 0)
    return sure > count(({ bits }) => bits < 0)
      ? Math.min(WEIGHTS.allNeighbours, sure * WEIGHTS.sureNeighbour)
      : 0;
  const isOrdinaryColumn =
    candidate.bits >= LIKELY && count(({ bits }) => bits < SUGGESTIVE) >= MIN_ORDINARY_NEIGHBOURS;
  return isOrdinaryColumn ? -WEIGHTS.ordinaryColumn : 0;
}
