// Lists the targets of the column commands. No evidence is needed, as the user chose the column.
import { createLinePatterns } from '../../codec/format/line-patterns';
import { mapInSteps, type Steps } from '../../text/steps';
import { mapChunks } from '../../text/chunks';
import { isDeclaredMece } from '../../recognition/classification';
import { findColumn, type Column } from '../../syntax/columns';
import type { Value } from '../../syntax/value';
import { chooseColumnProfile } from '../choose-profile';
import type { Request } from '../conversions';
import type { Risk } from '../risks';
import { Refusal } from '../refusal';
import type { Source } from '../source';
import type { Target } from '../target';

const HEADER: Risk = { cause: 'header' };
const BOUNDS: Risk = { cause: 'bounds' };

export const NO_COLUMN =
  'There is no column here. Put the cursor in a cell of a CSV or TSV file, in a string of JSON ' +
  'or JSON Lines, or in plain text, where each line is a value.';

/** A column's targets. Its `source` has the column's syntax, and the whole text as one string. */
export interface ListedColumn extends Omit<Request, 'conversion'> {
  readonly column: Pick<Column, 'kind' | 'name' | 'index'>;
  /** How many of the first targets are in the header row or above it. */
  readonly headerCount: number;
  /** How many values are empty or NULL. These are not among the targets. */
  readonly emptyCount: number;
}

/** @throws Refusal if the cursor is in no column. */
export function* listColumn(given: Source, cursor: number, hasHeader = true): Steps<ListedColumn> {
  const { classification } = given;
  const text = yield* mapChunks(given.text, (chunk) => chunk);
  // Lines that are joined by soft breaks are parts of one text, not separate values.
  const { softBreak } = createLinePatterns(classification.scheme);
  if (isDeclaredMece(classification) && new RegExp(softBreak).test(text))
    throw new Refusal(
      'This document has no columns, because it is a single encoded text wrapped over several lines. Use MECE: Open Decoded instead.',
    );
  const found = yield* findColumn(text, classification.syntax, cursor, hasHeader);
  if (!found) throw new Refusal(NO_COLUMN);

  const { kind, name, index, values, emptyCount, headerCount = 0, unsure, syntax } = found;
  const headerEnd = headerCount > 0 ? values[headerCount - 1].end : -1;
  function toTarget(value: Value): Target {
    const target = { start: value.start, end: value.end, value };
    if (value.end <= headerEnd) return { ...target, risk: HEADER };
    return unsure?.has(value) ? { ...target, risk: BOUNDS } : target;
  }
  const source = { ...given, text, classification: { ...classification, syntax } };
  const targets = yield* mapInSteps(values, toTarget);
  return {
    source: { ...source, columnProfile: yield* chooseColumnProfile(source, targets) },
    targets,
    column: { kind, name, index },
    headerCount,
    emptyCount,
  };
}
