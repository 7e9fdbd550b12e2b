// A picker that shows each profile by its result.
import * as vscode from 'vscode';
import { ProfileError } from '../codec/errors';
import { BUILT_IN_PROFILES, type ResolvedProfile } from '../codec/format/profiles';
import { splitIntoChunks } from '../codec/strings/chunks';
import { toUtf8 } from '../codec/strings/utf8';
import { createContextEncoder, type SurroundingFormat } from './editing/conversions';
import { createPacer } from './pacing';
import { getProfile, getProfileName, getUserProfiles, type Scope } from './settings';
import { toSafeLabel } from './wording/literal';
import { formatCount } from './wording/numbers';

/** How many characters are encoded for a row's preview. That is more than a row can show. */
const PREVIEW_LENGTH = 120;

const PURPOSES: Readonly<Record<string, string>> = {
  default: 'For labels and phrases',
  alphanumeric: 'Where only letters and digits are safe',
  url: 'For a path, a query or a file name',
  'url-reserved': 'For a URL that may hold any script',
  identifier: 'For a name in code',
  text: 'For text that must be ASCII',
  email: 'For ASCII text in short lines',
  minimal: 'A base for your own profiles',
  'case-insensitive': 'For phrases whose case may change',
  lowercase: 'For host names, and keys that ignore case',
};

/** A text that would be encoded, and the place where it stands. */
export interface Sample extends SurroundingFormat {
  readonly text: string;
}

export interface PickerOptions {
  readonly placeholder: string;
  readonly samples: readonly Sample[];
  /** Whose profiles are listed. */
  readonly scope: Scope;
  /** The name to put first, if not the active profile's. */
  readonly first?: unknown;
}

interface Row extends vscode.QuickPickItem {
  readonly name: string;
  readonly description: string;
  /** Absent if the profile is bad. */
  readonly profile?: ResolvedProfile;
}

/**
 * Opens at once, and fills in the sizes when they are known.
 * @throws CancellationError if the user leaves without choosing, or ProfileError for a bad choice.
 */
export async function pickProfile({
  placeholder,
  samples,
  scope,
  first = getProfileName(scope),
}: PickerOptions): Promise<string> {
  const names = new Set([
    ...Object.keys(getUserProfiles(scope)),
    ...Object.keys(BUILT_IN_PROFILES),
  ]);
  const rows = [...names]
    .sort((a, b) => Number(b === first) - Number(a === first))
    .map((name) => createRow(name, scope, samples));

  const picker = vscode.window.createQuickPick<Row>();
  Object.assign(picker, { placeholder: toSafeLabel(placeholder), items: rows, busy: true });
  const measuring = new vscode.CancellationTokenSource();
  const closed = new Promise<Row | undefined>((resolve) => {
    picker.onDidAccept(() => picker.selectedItems.length > 0 && resolve(picker.selectedItems[0]));
    picker.onDidHide(() => resolve(undefined));
  }).finally(() => {
    measuring.cancel();
    picker.dispose();
  });
  picker.show();

  await showSizes(picker, samples, createPacer(measuring.token)).catch((error: unknown) => {
    if (!(error instanceof vscode.CancellationError)) throw error;
  });
  const chosen = await closed;
  if (!chosen) throw new vscode.CancellationError();
  getProfile(scope, chosen.name);
  return chosen.name;
}

function createRow(name: string, scope: Scope, samples: readonly Sample[]): Row {
  const isActive = name === getProfileName(scope);
  const purpose = Object.hasOwn(getUserProfiles(scope), name) ? 'Your own' : PURPOSES[name];
  const row = {
    name,
    label: toSafeLabel(name),
    description: isActive ? `$(check) Active · ${purpose}` : purpose,
  };
  try {
    const profile = getProfile(scope, name);
    return { ...row, profile, detail: toSafeLabel(createPreview(samples, profile)) };
  } catch (error) {
    if (!(error instanceof ProfileError)) throw error;
    return { ...row, detail: `$(error) ${toSafeLabel(error.message)}` };
  }
}

function createPreview(samples: readonly Sample[], profile: ResolvedProfile): string {
  let preview = '';
  for (const sample of samples) {
    const whole = sample.text.length <= PREVIEW_LENGTH;
    preview += preview && ' · ';
    preview += createContextEncoder({ ...sample, profile }).write(
      sample.text.slice(0, PREVIEW_LENGTH),
      whole,
    );
    if (!whole || preview.length > PREVIEW_LENGTH * 8) return `${preview}…`;
  }
  return preview;
}

async function showSizes(
  picker: vscode.QuickPick<Row>,
  samples: readonly Sample[],
  pause: () => Promise<void>,
): Promise<void> {
  const rows: Row[] = [];
  for (const row of picker.items) {
    const size = row.profile && (await measureEncodedSize(row.profile, samples, pause));
    rows.push(
      size === undefined
        ? row
        : { ...row, description: `${row.description} · ${formatCount(size, 'byte')}` },
    );
  }
  const active = picker.activeItems.at(0)?.name;
  Object.assign(picker, { items: rows, busy: false });
  if (active !== undefined) picker.activeItems = rows.filter(({ name }) => name === active);
}

async function measureEncodedSize(
  profile: ResolvedProfile,
  samples: readonly Sample[],
  pause: () => Promise<void>,
): Promise<number> {
  let size = 0;
  for (const sample of samples) {
    const encoder = createContextEncoder({ ...sample, profile });
    for (const { chunk, last } of splitIntoChunks(sample.text)) {
      size += toUtf8(encoder.write(chunk, last)).length;
      await pause();
    }
  }
  return size;
}
