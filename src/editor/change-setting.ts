// Changes a setting at the level where the change takes effect.
import * as vscode from 'vscode';
import { readArgument } from './command';
import { getSettings, getUserProfiles, type Scope } from './settings';

const { Global, Workspace, WorkspaceFolder } = vscode.ConfigurationTarget;

interface Options {
  /** True to change it only for the scope's language, even if it is set for all. */
  readonly isForLanguage?: boolean;
  /** The widest level that may be changed. */
  readonly widest?: vscode.ConfigurationTarget;
}

/**
 * Changes a setting at the level that its current value comes from.
 * @returns Where that is, such as `the workspace settings for python`.
 */
export async function changeSetting(
  key: string,
  value: unknown,
  scope: Scope,
  { isForLanguage = false, widest = Global }: Options = {},
): Promise<string> {
  const configuration = getSettings('mece', scope);
  const set = configuration.inspect(key);
  const levels = [
    [set?.workspaceFolderLanguageValue, WorkspaceFolder, true],
    [set?.workspaceLanguageValue, Workspace, true],
    [set?.globalLanguageValue, Global, true],
    [set?.workspaceFolderValue, WorkspaceFolder, false],
    [set?.workspaceValue, Workspace, false],
  ] as const;
  const [, current = Global, isSetForLanguage = false] =
    levels.find(([levelValue]) => levelValue !== undefined) ?? [];
  const target = current > widest ? current : widest;
  await configuration.update(key, value, target, isForLanguage || isSetForLanguage);

  // In a window of one folder, the folder's settings are the workspace's.
  const folder = vscode.workspace.workspaceFile ? 'folder' : 'workspace';
  const level = { [Global]: 'user', [Workspace]: 'workspace', [WorkspaceFolder]: folder }[target];
  const language = (isForLanguage || isSetForLanguage) && readArgument('languageId', scope);
  return `the ${level} settings${typeof language === 'string' ? ` for ${language}` : ''}`;
}

/** Makes a profile the active one, but not in a place where its name would mean nothing. */
export function changeProfile(name: string, scope: Scope): Promise<string> {
  const profiles = getUserProfiles(scope);
  // The profile, and those that it extends.
  const needed = new Set<unknown>([name]);
  for (const each of needed)
    if (typeof each === 'string') needed.add(readArgument('extends', profiles[each]));

  const set = getSettings('mece', scope).inspect('profiles');
  const definesOne = (level: unknown): boolean =>
    Object.keys(level ?? {}).some((each) => needed.has(each));
  let widest = definesOne(set?.workspaceValue) ? Workspace : Global;
  if (definesOne(set?.workspaceFolderValue)) widest = WorkspaceFolder;
  return changeSetting('profile', name, scope, { widest });
}
