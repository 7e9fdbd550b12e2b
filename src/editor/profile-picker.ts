// A picker that lists the profiles, each with a preview of its result.
import * as vscode from 'vscode';
import { ProfileError } from '../codec/errors';
import { BUILT_IN_PROFILES, resolveProfile, type ResolvedProfile } from '../codec/format/profiles';
import { runToEnd, type Steps } from '../text/steps';
import { splitIntoChunks } from '../text/chunks';
import { toUtf8 } from '../text/utf8';
import { convertTarget, ENCODE, type Request } from '../conversion/conversions';
import { readTarget } from '../conversion/target';
import { classifyAsProse } from '../recognition/classification';
import { createPacer, runPaced } from './pacing';
import { getProfile, getProfileName, getUserProfiles, type Scope } from './settings';
import { toSafeLabel } from './wording/literal';
import { formatCount } from './wording/numbers';

/** How much of a value is encoded for a row's preview, which is more than a row can show. */
const PREVIEW_INPUT = 2000;
const PREVIEW_LENGTH = 250;

const PURPOSES: Readonly<Record<string, string>> = {
  default: 'For labels and phrases',
  alphanumeric: 'For object keys, and other case-sensitive keys of letters and digits',
  url: 'For one part of a URL',
  'url-reserved': 'For text that must not contain URL delimiters (not safe in a URL)',
  identifier: 'For case-sensitive names in code',
  text: 'For text that must be ASCII',
  email: 'For ASCII text in short lines',
  minimal: 'A base for your own profiles',
  'case-insensitive': 'For phrases whose case may change',
  lowercase: 'For file names, host names, database keys, SQL names and Git refs',
};

/** Creates a request to encode a sample text that is not in any document. */
export function createExample(text: string): Request {
  const active = resolveProfile();
  return {
    source: {
      text,
      classification: classifyAsProse({ scheme: active.scheme }),
      eol: '\n',
      active,
    },
    targets: [{ start: 0, end: text.length }],
    conversion: ENCODE,
  };
}

interface PickerOptions {
  readonly placeholder: string;
  /** Each row shows what this would write under its profile. */
  readonly request: Request;
  /** The scope of the settings from which the profiles are read. */
  readonly scope: Scope;
  /** The name to put first, if not the active profile's. */
  readonly first?: unknown;
}

interface PickerOptionsWithMore extends PickerOptions {
  /** The label of a row above the profiles that leads to further options. */
  readonly moreLabel?: string;
}

interface Row extends vscode.QuickPickItem {
  readonly name: string;
  readonly description: string;
  /** Absent if the profile is invalid. */
  readonly profile?: ResolvedProfile;
}

/**
 * Opens the picker at once, and adds the sizes when they are known. User profiles come first.
 * @throws CancellationError if nothing is chosen, or ProfileError if the choice is invalid.
 */
export async function pickProfile(options: PickerOptions): Promise<string> {
  return (await pickProfileOrMore(options)).name;
}

/** Like `pickProfile`. If the user picks the `moreLabel` row, returns the preselected profile. */
export async function pickProfileOrMore({
  placeholder,
  request,
  scope,
  first = getProfileName(scope),
  moreLabel,
}: PickerOptionsWithMore): Promise<{ name: string; wantsMore: boolean }> {
  const own = Object.keys(getUserProfiles(scope));
  const rank = (name: string): number => 2 * Number(own.includes(name)) + Number(name === first);
  const rows = [...new Set([...own, ...Object.keys(BUILT_IN_PROFILES)])]
    .sort((a, b) => rank(b) - rank(a))
    .map((name) => createRow(name, scope, request));
  const more = { name: '', label: `$(settings-gear) ${moreLabel ?? ''}`, description: '' };
  if (moreLabel) rows.unshift(more);

  const picker = vscode.window.createQuickPick<Row>();
  Object.assign(picker, { placeholder: toSafeLabel(placeholder), items: rows, busy: true });
  picker.activeItems = rows.filter(({ name }) => name === first);
  const measuring = new vscode.CancellationTokenSource();
  const closed = new Promise<Row | undefined>((resolve) => {
    picker.onDidAccept(() => picker.selectedItems.length > 0 && resolve(picker.selectedItems[0]));
    picker.onDidHide(() => resolve(undefined));
  }).finally(() => {
    measuring.cancel();
    picker.dispose();
  });
  picker.show();

  await showSizes(picker, request, createPacer(measuring.token)).catch((error: unknown) => {
    if (!(error instanceof vscode.CancellationError)) throw error;
  });
  const chosen = await closed;
  if (!chosen) throw new vscode.CancellationError();
  const wantsMore = chosen === more;
  const { name } = wantsMore ? (rows.find((row) => row.name === first) ?? rows[1]) : chosen;
  // This throws if the chosen profile is invalid.
  getProfile(scope, name);
  return { name, wantsMore };
}

function createRow(name: string, scope: Scope, request: Request): Row {
  const isActive = name === getProfileName(scope);
  const purpose = Object.hasOwn(getUserProfiles(scope), name) ? 'Your own' : PURPOSES[name];
  const row = {
    name,
    label: toSafeLabel(name),
    description: isActive ? `$(check) Active · ${purpose}` : purpose,
  };
  try {
    const profile = getProfile(scope, name);
    return { ...row, profile, detail: toSafeLabel(createPreview(request, profile)) };
  } catch (error) {
    if (!(error instanceof ProfileError)) throw error;
    return { ...row, detail: `$(error) ${toSafeLabel(error.message)}` };
  }
}

function createPreview({ source, targets, conversion }: Request, chosen: ResolvedProfile): string {
  let shown = '';
  for (const target of targets) {
    const input = readTarget(source.text, target).slice(0, PREVIEW_INPUT);
    const { text } = runToEnd(
      convertTarget({ ...source, chosen }, { ...target, input }, conversion),
    );
    shown += shown ? ` · ${text}` : text;
    if (shown.length > PREVIEW_LENGTH) return `${shown.slice(0, PREVIEW_LENGTH)}…`;
  }
  return shown;
}

async function showSizes(
  picker: vscode.QuickPick<Row>,
  request: Request,
  pause: () => Promise<void>,
): Promise<void> {
  const rows: Row[] = [];
  for (const row of picker.items) {
    const size = row.profile && (await runPaced(describeSize(request, row.profile), pause));
    rows.push(size ? { ...row, description: `${row.description} · ${size}` } : row);
  }
  const active = picker.activeItems.at(0)?.name;
  Object.assign(picker, { items: rows, busy: false });
  if (active !== undefined) picker.activeItems = rows.filter(({ name }) => name === active);
}

/**
 * Describes the size of the longest result, since a length limit applies to each one separately.
 */
function* describeSize(
  { source, targets, conversion }: Request,
  chosen: ResolvedProfile,
): Steps<string> {
  const withProfile = { ...source, chosen };
  let longest = 0;
  for (const target of targets) {
    const { text } = yield* convertTarget(withProfile, target, conversion);
    let size = 0;
    for (const { chunk } of splitIntoChunks(text)) {
      size += /[^\0-\x7f]/.test(chunk) ? toUtf8(chunk).length : chunk.length;
      yield 0;
    }
    longest = Math.max(longest, size);
  }
  return `${targets.length > 1 ? 'longest ' : ''}${formatCount(longest, 'byte')}`;
}
