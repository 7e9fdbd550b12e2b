// The questions of Encode Column: which profile to use, and how to read the column's values.
import * as vscode from 'vscode';
import { mapInSteps, runToEnd, type Steps } from '../../codec/steps';
import { findOverlapping } from '../../codec/strings/span';
import { classifyColumn, type Classification } from '../../conversion/classify-column';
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
  /** The kinds of value that this choice is for. Absent if it is for all values. */
  readonly kinds?: readonly Classification['kind'][];
}

const CHOICES: readonly Choice[] = [
  { from: 'percent', label: 'Convert from percent-encoding', kinds: ['percent'] },
  { from: 'mece', label: 'Convert from another MECE profile', kinds: ['mece', 'maybe-mece'] },
  { from: undefined, label: 'Encode only the plain values', kinds: ['plain'] },
  { from: 'plain', label: 'Encode every value as it stands' },
];

interface Row extends vscode.QuickPickItem {
  readonly from: From;
  readonly count: number;
}

/**
 * Asks for the profile. If some values are not plain, it then asks how to read them, since which values
 * are keys already depends on the profile.
 * @param given How to read the column, if an argument of the command says so.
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
    const { rows, isAllPlain, keyCount } = await run(createRows(withProfile(name)));
    if (isAllPlain && !wantsMore) return { profile: name, from };
    const keys =
      keyCount > 0
        ? ` ${formatNumber(keyCount)} of them already ${keyCount > 1 ? 'are keys' : 'is a key'} of this profile.`
        : '';
    const row = await pickRow(
      rows,
      `Encode ${nameColumn(listed)} with the profile "${name}"`,
      `How should the values be read?${keys}`,
    );
    if (!wantsMore) return { profile: name, from: row.from };
    [from, isSettled] = [row.from, true];
  }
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

/** The request leaves out the keys of the active profile, but the other profiles would change those. */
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

/** The choices that fit some value come first. */
function* createRows(
  column: ListedColumn,
): Steps<{ rows: Row[]; isAllPlain: boolean; keyCount: number }> {
  const { source, targets } = column;
  const values = yield* classifyColumn(source, targets);
  const rows: Row[] = [];
  for (const { from, label, kinds } of CHOICES) {
    const fitting = targets.filter((_, index) => kinds?.includes(values[index].kind) ?? true);
    // Encoding a value that is not plain as it stands is what the user most needs to see.
    const notPlain = kinds ? undefined : targets.find((_, index) => values[index].kind !== 'plain');
    const request = yield* requestEncoding(column, from);
    rows.push({
      from,
      label,
      count: fitting.length,
      description: `${formatNumber(fitting.length)} of ${formatCount(targets.length, 'value')}`,
      detail: toSafeLabel(createExample(request, notPlain ? [notPlain] : fitting)),
    });
  }
  const isLast = ({ count, from }: Row): number => Number(count === 0 && from !== undefined);
  return {
    rows: rows.sort((a, b) => isLast(a) - isLast(b)),
    isAllPlain: values.every(({ kind }) => kind === 'plain'),
    keyCount: values.filter(({ kind }) => kind === 'key').length,
  };
}

/** The first of the values that the request would change, as in `caf%C3%A9 → cafLX`. */
function createExample(
  { source, targets, conversion }: Request,
  values: readonly Target[],
): string {
  const shorten = (text: string): string =>
    text.length > MAX_EXAMPLE ? `${text.slice(0, MAX_EXAMPLE)}…` : text;
  const examples = values.slice(0, MAX_TRIED).flatMap((value) =>
    findOverlapping(targets, value).map((target) => {
      const { text, doubts } = runToEnd(convertTarget(source, target, conversion));
      return { old: readShortTarget(source.text, value), text, doubts };
    }),
  );
  const changed = examples.filter(({ old, text }) => old !== text);
  const best = changed.find(({ doubts }) => !doubts) ?? changed.at(0);
  if (!best) return 'No value would change in this way';
  return `${shorten(best.old)} → ${shorten(best.text)}${best.doubts ? ' (skipped, for you to review)' : ''}`;
}

/** As in `3 values, on lines 2 to 4`. The header does not count. */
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
