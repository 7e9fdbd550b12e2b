// Encode Column and Decode Column.
import type { Steps } from '../../codec/steps';
import { mapChunks } from '../../codec/strings/chunks';
import { readArgument } from '../../editor/command';
import { judgeDocument } from '../../editor/document/judge';
import { getSubject } from '../../editor/document/subject';
import { getEol, getLazyText } from '../../editor/document/text';
import { takeActiveSnapshot, type Snapshot } from '../../editor/editing/snapshot';
import { showOffer } from '../../editor/editing/in-place';
import { Refusal } from '../../editor/messages';
import { pickProfile } from '../../editor/profile-picker';
import { runWithProgress } from '../../editor/progress';
import { getProfile, getProfileOrDefault } from '../../editor/settings';
import { formatCount, formatNumber } from '../../editor/wording/numbers';
import { findColumn, type Column } from '../../syntax/columns';
import { readText } from '../../syntax/spelling';
import { ENCODED_ALREADY } from './encoded-already';
import {
  chain,
  convertValues,
  createValueDecoder,
  createValueEncoder,
  findColumnScheme,
  isEncodedAlready,
  type ValueConversion,
} from './plan-column';
import { reportPlan } from './review';
import { writeProposals, type Written } from './write-proposals';

/** The picker shows and measures no more values than this. */
const MAX_SAMPLES = 1000;
const MAX_NAME = 60;

/** A column, with the text that its offsets count in. */
interface ReadColumn extends Column {
  readonly text: string;
}

export async function encodeColumn(argument: unknown): Promise<void> {
  const snapshot = takeActiveSnapshot();
  const { document } = snapshot;
  const column = await requireColumn(snapshot);
  const chosen = readArgument('profile', argument) ?? (await pickColumnProfile(snapshot, column));
  const encode = createValueEncoder(getProfile(document, chosen), getEol(document));
  const steps = isEncodedAlready(column.text, column.values, judgeDocument(document));
  const decode =
    (await runWithProgress('Converting', snapshot, steps)) && createDecoder(snapshot, column);

  const { plan, undo } = await convert(snapshot, column, encode, 'Encoded');
  if (!decode) return;
  const { message, messageIfUnchanged, label } = ENCODED_ALREADY;
  const run = (restored: Snapshot): Promise<unknown> =>
    convert(restored, column, chain(decode, encode), 'Encoded');
  showOffer({ message: plan.edits.length > 0 ? message : messageIfUnchanged, label, run }, undo);
}

export async function decodeColumn(argument: unknown): Promise<void> {
  const snapshot = takeActiveSnapshot();
  const column = await requireColumn(snapshot);
  const decode = createDecoder(snapshot, column, readArgument('profile', argument));
  await convert(snapshot, column, decode, 'Decoded');
}

async function requireColumn(snapshot: Snapshot): Promise<ReadColumn> {
  const { document, selections } = snapshot;
  function* read(): Steps<ReadColumn | undefined> {
    const text = yield* mapChunks(getLazyText(document), (chunk) => chunk);
    const cursor = document.offsetAt(selections[0].start);
    const column = yield* findColumn(text, judgeDocument(document).syntax, cursor);
    return column && { ...column, text };
  }
  // The lines of a `.mece` file are rows of one text, and no values.
  const column =
    document.languageId !== 'mece' && (await runWithProgress('Converting', snapshot, read()));
  if (column) return column;
  throw new Refusal(
    'There is no column here. Put the cursor in a cell of a CSV or TSV file, in a string value of ' +
      'JSON or JSON Lines, or in plain text, where each line is a value.',
  );
}

function pickColumnProfile({ document }: Snapshot, column: ReadColumn): Promise<string> {
  const eol = getEol(document);
  return pickProfile({
    placeholder: `Encode ${describe(column)} with which profile?`,
    samples: column.values.slice(0, MAX_SAMPLES).map(({ start, end, form }) => ({
      text: readText(column.text.slice(start, end), form),
      eol,
    })),
    scope: document,
  });
}

/** @param chosen The command's `profile` argument, which settles the scheme. */
function createDecoder(
  { document }: Snapshot,
  column: ReadColumn,
  chosen?: unknown,
): ValueConversion {
  const profile =
    chosen === undefined ? getProfileOrDefault(document) : getProfile(document, chosen);
  const scheme =
    chosen === undefined
      ? findColumnScheme(column.text, column.values, judgeDocument(document), profile)
      : profile.scheme;
  return createValueDecoder(scheme, profile);
}

async function convert(
  snapshot: Snapshot,
  column: ReadColumn,
  conversion: ValueConversion,
  done: 'Encoded' | 'Decoded',
): Promise<Written> {
  const { text, syntax, values, hasHeader } = column;
  const subject = { ...getSubject(snapshot.document), text, syntax };
  const written = await writeProposals(snapshot, subject, convertValues(text, values, conversion));
  const { writtenCount, leftCount } = written.plan;
  const left = leftCount > 0 ? `, and left ${formatNumber(leftCount)}` : '';
  const message =
    `${done} ${formatCount(writtenCount, 'value')} in ${describe(column)}${left}.` +
    (hasHeader ? ' The header stays as it is.' : '');
  reportPlan(snapshot.document, message, written.plan);
  return written;
}

function describe({ name, values, syntax }: ReadColumn): string {
  if (name !== undefined)
    return `the column "${name.length > MAX_NAME ? `${name.slice(0, MAX_NAME)}…` : name}"`;
  const index = values.at(0)?.column;
  if (index !== undefined) return `column ${index + 1}`;
  return syntax.columns ? 'this column' : 'the lines of this text';
}
