// The questions of Encode Column: which profile to use, and how to read the column's values.
import * as vscode from 'vscode';
import { mapInSteps, runToEnd, type Steps } from '../../text/steps';
import { findOverlapping } from '../../text/span';
import { classifyColumn, type ValueKind } from '../../conversion/classify-column';
import { requestEncoding, type From } from '../../conversion/column-requests';
import { convertTarget, type Request } from '../../conversion/conversions';
import { readShortTarget, type Target } from '../../conversion/target';
import type { ListedColumn } from '../../conversion/targets/column';
import type { Snapshot } from '../../editor/editing/snapshot';
import { pickProfileOrMore } from '../../editor/profile-picker';
import { runWithProgress } from '../../editor/progress';
import { getProfile } from '../../editor/settings';
import { decodeWith } from '../../recognition/encoder-output';
import { toSafeLabel } from '../../editor/wording/literal';
import { formatCount, formatNumber } from '../../editor/wording/numbers';
import { nameColumn } from './column-messages';

const MAX_EXAMPLE = 50;
/** How many values are tried to find an example that changes. */
const MAX_TRIED = 100;

interface Choice {
  readonly from: From;
  readonly label: string;
  /** The kind of value that this choice is for. Absent if it is for all values. */
  readonly kind?: ValueKind['kind'];
  /** What becomes of the other values. */
  readonly note: string;
}

const ALSO_PLAIN = 'also encodes the plain values';
const CHOICES: readonly Choice[] = [
  { from: 'percent', kind: 'percent', label: 'Convert from percent-encoding', note: ALSO_PLAIN },
  { from: 'mece', kind: 'mece', label: 'Convert from another profile', note: ALSO_PLAIN },
  {
    from: undefined,
    kind: 'plain',
    label: 'Encode only the plain values',
    note: 'skips the others',
  },
  {
    from: 'plain',
    label: 'Treat every value as plain text',
    note: 'even if it is already encoded',
  },
];

interface Row extends vscode.QuickPickItem {
  readonly from: From;
}

/**
 * Asks for the profile and then, if some values are not plain, how to read them. The profile comes
 * first because it determines which values are already keys.
 * @param given How to read the column, if an argument of the command specifies that.
 * @throws CancellationError
 */
export async function pickColumnOptions(
  snapshot: Snapshot,
  listed: ListedColumn,
  given: From,
): Promise<{ profile: string; from: From }> {
  const { document } = snapshot;
  const run = <Result>(steps: Steps<Result>): Promise<Result> =>
    runWithProgress('Reading', snapshot, steps);
  const targets = listed.targets.slice(listed.headerCount);
  const withProfile = (name: string): ListedColumn => ({
    ...listed,
    source: { ...listed.source, chosen: getProfile(document, name) },
    targets,
  });

  let [from, isSettled] = [given, given !== undefined];
  for (;;) {
    const { name, wantsMore } = await pickProfileOrMore({
      placeholder: `Encode ${nameColumn(listed)} (${describeExtent(document, listed)}) with which profile?`,
      request: await run(createPreview({ ...listed, targets }, from)),
      scope: document,
      moreLabel: 'Choose how to read the values…',
    });
    if (isSettled && !wantsMore) return { profile: name, from };
    const column = withProfile(name);
    const detected = await run(classifyColumn(column.source, targets));
    const isAllPlain = detected.every(({ kind }) => kind === 'plain');
    if (isAllPlain && !wantsMore) return { profile: name, from };
    const row = await pickRow(
      await run(createRows(column, detected)),
      `Encode ${nameColumn(listed)} with the profile "${name}"`,
      `How should the values be read? ${describeKeys(detected)}`.trim(),
    );
    if (!wantsMore) return { profile: name, from: row.from };
    [from, isSettled] = [row.from, true];
  }
}

function describeKeys(values: readonly ValueKind[]): string {
  const { length } = values.filter(({ kind }) => kind === 'key');
  if (length === 0) return '';
  return `${formatNumber(length)} ${length === 1 ? 'is' : 'are'} already encoded with this profile.`;
}

/** @throws CancellationError */
function pickRow(items: readonly Row[], title: string, placeholder: string): Promise<Row> {
  const picker = vscode.window.createQuickPick<Row>();
  Object.assign(picker, { items, title: toSafeLabel(title), placeholder });
  return new Promise<Row>((resolve, reject) => {
    picker.onDidAccept(() => picker.selectedItems.length > 0 && resolve(picker.selectedItems[0]));
    picker.onDidHide(() => reject(new vscode.CancellationError()));
    picker.show();
  }).finally(() => picker.dispose());
}

/**
 * Creates the request that the profile picker previews. `requestEncoding` omits values that are
 * already keys of the active profile, so they are added back: other profiles would change them.
 */
function* createPreview(column: ListedColumn, from: From): Steps<Request> {
  const { source } = column;
  const request = yield* requestEncoding(column, from);
  if (request.conversion.verb !== 'Encode') return request;
  const targets = yield* mapInSteps(column.targets, (target) => {
    const read = findOverlapping(request.targets, target).at(0);
    if (read) return read;
    return {
      ...target,
      input: decodeWith(readShortTarget(source.text, target), source.active.scheme),
    };
  });
  return { ...request, targets };
}

/** Creates the rows. The choices that match the detected values come first, as the default. */
function* createRows(column: ListedColumn, detected: readonly ValueKind[]): Steps<Row[]> {
  const { source, targets } = column;
  const [first, last]: Row[][] = [[], []];
  for (const { from, label, kind, note } of CHOICES) {
    const values = from === 'mece' ? yield* classifyColumn(source, targets, true) : detected;
    const fitting = targets.filter((_, index) => !kind || values[index].kind === kind);
    // For the choice that encodes every value, a value that is not plain is the best example.
    const notPlain = kind ? [] : targets.filter((_, index) => values[index].kind !== 'plain');
    const request = yield* requestEncoding(column, from);
    const isRelevant = from === undefined || detected.some((value) => value.kind === kind);
    (isRelevant ? first : last).push({
      from,
      label,
      description: `${formatNumber(fitting.length)} of ${formatCount(targets.length, 'value')} · ${note}`,
      detail: toSafeLabel(createExample(request, notPlain.length > 0 ? notPlain : fitting)),
    });
  }
  return [...first, ...last];
}

/** Shows the first value that the request would change, as in `caf%C3%A9 → cafLX`. */
function createExample(
  { source, targets, conversion }: Request,
  values: readonly Target[],
): string {
  const shorten = (text: string): string =>
    text.length > MAX_EXAMPLE ? `${text.slice(0, MAX_EXAMPLE)}…` : text;
  const examples = values.slice(0, MAX_TRIED).flatMap((value) =>
    findOverlapping(targets, value).map((target) => {
      const { text, risks } = runToEnd(convertTarget(source, target, conversion));
      return { old: readShortTarget(source.text, value), text, risks };
    }),
  );
  const changed = examples.filter(({ old, text }) => old !== text);
  const best = changed.find(({ risks }) => !risks) ?? changed.at(0);
  if (!best)
    return values.length > 0
      ? 'These values need no change with this profile'
      : 'No such value was found';
  return `${shorten(best.old)} → ${shorten(best.text)}${best.risks ? ' (skipped, for you to review)' : ''}`;
}

/** Returns a description such as `3 values, on lines 2 to 4`. The header is not counted. */
function describeExtent(
  document: vscode.TextDocument,
  { targets, headerCount }: ListedColumn,
): string {
  const count = formatCount(targets.length - headerCount, 'value');
  if (targets.length === headerCount) return count;
  const [first, last] = [targets[headerCount].start, targets[targets.length - 1].end].map(
    (offset) => formatNumber(document.positionAt(offset).line + 1),
  );
  return `${count}, on ${first === last ? `line ${first}` : `lines ${first} to ${last}`}`;
}
