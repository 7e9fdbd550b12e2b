import * as vscode from 'vscode';
import { ProfileError } from '../codec/errors';
import { resolveProfile, type ResolvedProfile } from '../codec/format/profiles';
import type { Source } from '../conversion/source';
import { listUserProfiles, type UserSettings } from '../recognition/classification';
import { findCell, findOpenDocument } from './tabs';

/** A document, or what is known of a file that is not open. */
export type Scope = Pick<vscode.TextDocument, 'uri' | 'languageId'> | vscode.Uri | undefined;

export function getSettings(section: string, scope: Scope): vscode.WorkspaceConfiguration {
  if (!scope || scope instanceof vscode.Uri)
    return vscode.workspace.getConfiguration(section, scope);
  return vscode.workspace.getConfiguration(section, {
    // A notebook cell belongs to no folder, but its notebook does.
    uri: findCell(scope.uri)?.notebook.uri ?? scope.uri,
    languageId: scope.languageId,
  });
}

function getSetting(key: string, scope: Scope): unknown {
  return getSettings('mece', scope).get(key);
}

/** Returns the user's own profiles, unvalidated: a profile has to be valid only when it is used. */
export function getUserProfiles(scope: Scope): Readonly<Record<string, unknown>> {
  const profiles = getSetting('profiles', scope);
  return typeof profiles === 'object' && profiles !== null ? { ...profiles } : {};
}

/** Returns the scope of an encoded file. A closed file gets the settings of the `mece` language. */
export function getMeceFileScope(uri: vscode.Uri): Scope {
  return findOpenDocument(uri) ?? { uri, languageId: 'mece' };
}

export function getProfileName(scope: Scope): unknown {
  return getSetting('profile', scope);
}

/**
 * @param chosen A profile or its name, in place of the `mece.profile` setting.
 * @throws ProfileError
 */
export function getProfile(scope: Scope, chosen?: unknown): ResolvedProfile {
  return resolveProfile(chosen ?? getProfileName(scope), getUserProfiles(scope));
}

/** Returns the active profile, or `default` and the error if the setting is invalid. */
export function readActiveProfile(scope: Scope): Pick<Source, 'active' | 'profileError'> {
  try {
    return { active: getProfile(scope) };
  } catch (error) {
    if (!(error instanceof ProfileError)) throw error;
    return { active: resolveProfile(), profileError: error };
  }
}

/** Falls back to `default`, for features that only display text. Commands use `getProfile`. */
export function getProfileOrDefault(scope: Scope): ResolvedProfile {
  return readActiveProfile(scope).active;
}

export function isEnabled(feature: 'hover' | 'diagnostics' | 'inlayHints', scope: Scope): boolean {
  return getSetting(`${feature}.enabled`, scope) !== false;
}

export function getMeceLanguages(scope: Scope): readonly unknown[] {
  const languages = getSetting('languages', scope);
  return Array.isArray(languages) ? languages : [];
}

/** A cache by folder and language, since reading a long `mece.ignore` takes longer than a hover. */
const userSettings = new Map<string, UserSettings>();

export function getUserSettings(scope: Scope): UserSettings {
  const { uri, languageId } =
    !scope || scope instanceof vscode.Uri ? { uri: scope, languageId: '' } : scope;
  const folder = uri && vscode.workspace.getWorkspaceFolder(findCell(uri)?.notebook.uri ?? uri);
  const key = `${languageId} ${folder?.uri.toString() ?? ''}`;
  let user = userSettings.get(key);
  if (user) return user;
  const settings = getSettings('mece', scope);
  // The lists in the user, workspace and folder settings are combined.
  const { globalValue, workspaceValue } = settings.inspect('ignore') ?? {};
  user = {
    scheme: getProfileOrDefault(scope).scheme,
    ignored: new Set([globalValue, workspaceValue, settings.get('ignore')].flatMap(toStrings)),
    profiles: listUserProfiles(getProfileName(scope), getUserProfiles(scope)),
  };
  userSettings.set(key, user);
  return user;
}

/**
 * Like `getUserSettings`, for a command that must stop if the active profile is invalid.
 * @throws ProfileError
 */
export function requireUserSettings(scope: Scope): UserSettings {
  getProfile(scope);
  return getUserSettings(scope);
}

/** Clears the cache on a change. Register this first, so that no listener reads stale settings. */
export function followChangesOfSettings(): vscode.Disposable {
  return vscode.workspace.onDidChangeConfiguration(() => userSettings.clear());
}

/** Returns the strings in a list setting, and ignores values of any other type. */
export function toStrings(setting: unknown): string[] {
  return Array.isArray(setting) ? setting.filter((each) => typeof each === 'string') : [];
}

export function onDidChangeSettings(listener: () => void): vscode.Disposable {
  return vscode.workspace.onDidChangeConfiguration((event) => {
    if (['mece', 'editor.inlayHints'].some((section) => event.affectsConfiguration(section)))
      listener();
  });
}
