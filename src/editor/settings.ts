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

/**
 * The user's own profiles. They are not checked here, since only one that is used must be valid.
 */
export function getUserProfiles(scope: Scope): Readonly<Record<string, unknown>> {
  const profiles = getSetting('profiles', scope);
  return typeof profiles === 'object' && profiles !== null ? { ...profiles } : {};
}

/** The scope of a file that holds MECE, which has that language's settings even if it is not open. */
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

/** The active profile, or `default` and the error if the setting is bad. */
export function readActiveProfile(scope: Scope): Pick<Source, 'active' | 'profileError'> {
  try {
    return { active: getProfile(scope) };
  } catch (error) {
    if (!(error instanceof ProfileError)) throw error;
    return { active: resolveProfile(), profileError: error };
  }
}

/** For what is only shown. A command reports a bad profile. */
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

/** Reading a long `mece.ignore` takes longer than a hover, so this is kept for each folder and language. */
const userSettings = new Map<string, UserSettings>();

export function getUserSettings(scope: Scope): UserSettings {
  const { uri, languageId } =
    !scope || scope instanceof vscode.Uri ? { uri: scope, languageId: '' } : scope;
  const folder = uri && vscode.workspace.getWorkspaceFolder(findCell(uri)?.notebook.uri ?? uri);
  const key = `${languageId} ${folder?.uri.toString() ?? ''}`;
  let user = userSettings.get(key);
  if (user) return user;
  const settings = getSettings('mece', scope);
  // The lists of the user, the workspace and the folder all count.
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
 * Like `getUserSettings`, for a command that must not go on under a bad active profile.
 * @throws ProfileError
 */
export function requireUserSettings(scope: Scope): UserSettings {
  getProfile(scope);
  return getUserSettings(scope);
}

/** Register this first, so that no other listener reads what is out of date. */
export function followChangesOfSettings(): vscode.Disposable {
  return vscode.workspace.onDidChangeConfiguration(() => userSettings.clear());
}

/** The strings of a setting that should be a list of them. */
export function toStrings(setting: unknown): string[] {
  return Array.isArray(setting) ? setting.filter((each) => typeof each === 'string') : [];
}

export function onDidChangeSettings(listener: () => void): vscode.Disposable {
  return vscode.workspace.onDidChangeConfiguration((event) => {
    if (['mece', 'editor.inlayHints'].some((section) => event.affectsConfiguration(section)))
      listener();
  });
}
