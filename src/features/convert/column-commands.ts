// Encode Column and Decode Column.
import type { Steps } from '../../text/steps';
import type { Span } from '../../text/span';
import { parseFrom, requestDecoding, requestEncoding } from '../../conversion/column-requests';
import type { Request } from '../../conversion/conversions';
import type { Source } from '../../conversion/source';
import { listColumn, NO_COLUMN, type ListedColumn } from '../../conversion/targets/column';
import { readArgument } from '../../editor/command';
import { readSource } from '../../editor/document/read-source';
import { convertInPlace, type DescribedRequest } from '../../editor/editing/commit';
import { takeActiveSnapshot, type Snapshot } from '../../editor/editing/snapshot';
import { confirmEncoding } from '../../editor/editing/wrong-encoding';
import { Refusal } from '../../editor/messages';
import { runWithProgress } from '../../editor/progress';
import { describeOutcome } from './column-messages';
import { pickColumnOptions } from './column-picker';

interface ColumnCommand {
  readonly snapshot: Snapshot;
  readonly profile: unknown;
  readonly hasHeader: boolean;
}

export async function encodeColumn(argument: unknown): Promise<void> {
  const command = readCommand(argument);
  const { snapshot, hasHeader } = command;
  let { profile } = command;
  let from = parseFrom(readArgument('from', argument));
  if (profile === undefined) {
    const { document, selections } = snapshot;
    const cursor = document.offsetAt(selections[0].start);
    const steps = listColumn(readSource(document), cursor, hasHeader);
    const listed = await runWithProgress('Reading', snapshot, steps);
    await confirmEncoding(snapshot);
    ({ profile, from } = await pickColumnOptions(snapshot, listed, from));
  }
  await convertColumn({ ...command, profile }, 'Encoded', (listed) =>
    requestEncoding(listed, from),
  );
}

export function decodeColumn(argument: unknown): Promise<void> {
  return convertColumn(readCommand(argument), 'Decoded', requestDecoding);
}

function readCommand(argument: unknown): ColumnCommand {
  const snapshot = takeActiveSnapshot();
  // The lines of a `.mece` file are parts of one text, not separate values.
  if (snapshot.document.languageId === 'mece') throw new Refusal(NO_COLUMN);
  const hasHeader = readArgument('header', argument) ?? true;
  if (typeof hasHeader !== 'boolean') throw new Refusal('"header" must be true or false.');
  return { snapshot, profile: readArgument('profile', argument) ?? undefined, hasHeader };
}

function convertColumn(
  { snapshot, profile, hasHeader }: ColumnCommand,
  verb: 'Encoded' | 'Decoded',
  createRequest: (listed: ListedColumn) => Steps<Request>,
): Promise<void> {
  function* read(source: Source, _: unknown, { start }: Span): Steps<DescribedRequest> {
    const listed = yield* listColumn(source, start, hasHeader);
    const request = yield* createRequest(listed);
    return { ...request, describe: (outcome) => describeOutcome(verb, listed, outcome) };
  }
  return convertInPlace(snapshot, { read, profile, onRisk: 'review', placement: 'stay' });
}
