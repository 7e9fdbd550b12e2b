// Asks for the profile of a rename. Each row shows an example, and the extensions that would
// change.
import * as vscode from 'vscode';
import { ProfileError } from '../../codec/errors';
import { BUILT_IN_PROFILES, type ResolvedProfile } from '../../codec/format/profiles';
import { mapInSteps, type Steps } from '../../text/steps';
import { getProfile, getProfileName, getUserProfiles } from '../../editor/settings';
import { toSafeLabel } from '../../editor/wording/literal';
import {
  decodeName,
  encodeName,
  findLostExtension,
  type Direction,
  type Entry,
} from './rename-plan';

const MAX_EXTENSIONS_SHOWN = 5;

export interface ProfileRow extends vscode.QuickPickItem {
  readonly name: string;
  /** Rows with a lower rank are listed first. */
  readonly rank: number;
}

/**
 * Lists a row for each profile. For Encode, those that keep the extensions come first, and for
 * Decode, `preferred` comes first. Otherwise the order is: the active profile, the user's own, and
 * the built-in ones.
 */
export function* listProfileRows(
  direction: Direction,
  entries: readonly Entry[],
  scope: vscode.Uri,
  preferred?: string,
): Steps<ProfileRow[]> {
  const active = getProfileName(scope);
  const all = [...Object.keys(getUserProfiles(scope)), ...Object.keys(BUILT_IN_PROFILES)];
  const rows: ProfileRow[] = [];
  for (const name of new Set([...all.filter((each) => each === active), ...all])) {
    const label = toSafeLabel(name);
    let profile: ResolvedProfile;
    try {
      profile = getProfile(scope, name);
    } catch (error) {
      if (!(error instanceof ProfileError)) throw error;
      rows.push({ name, label, detail: `$(error) ${toSafeLabel(error.message)}`, rank: Infinity });
      continue;
    }
    const newNames = yield* mapInSteps(entries, (entry) =>
      direction === 'encode'
        ? encodeName(entry.name, profile)
        : decodeName(entry.name, profile).text,
    );
    const changed = entries.findIndex((entry, index) => entry.name !== newNames[index]);
    const example =
      changed < 0 ? 'No name changes' : `${entries[changed].name} → ${newNames[changed]}`;
    const row = { name, label, detail: toSafeLabel(example) };
    if (direction === 'decode') {
      rows.push({ ...row, rank: name === preferred ? 0 : 1 });
      continue;
    }
    const lost = entries.flatMap((entry, index) => findLostExtension(entry, newNames[index]) ?? []);
    rows.push({ ...row, description: describeExtensions([...new Set(lost)]), rank: lost.length });
  }
  return rows.sort((a, b) => a.rank - b.rank);
}

function describeExtensions(lost: readonly string[]): string {
  if (lost.length === 0) return 'Keeps the extensions';
  const more = lost.length > MAX_EXTENSIONS_SHOWN ? ' and others' : '';
  return `$(warning) Changes ${toSafeLabel(lost.slice(0, MAX_EXTENSIONS_SHOWN).join(', '))}${more}`;
}

/** @throws CancellationError if the user leaves without choosing. */
export async function pickProfileRow(rows: ProfileRow[], placeHolder: string): Promise<string> {
  const row = await vscode.window.showQuickPick(rows, { placeHolder: toSafeLabel(placeHolder) });
  if (!row) throw new vscode.CancellationError();
  return row.name;
}
