// Changes a setting at the level where the change takes effect.
import * as vscode from 'vscode';
import { readArgument } from './command';
import { describeError, Refusal } from './messages';
import { getSettings, getUserProfiles, type Scope } from './settings';

const { Global, Workspace, WorkspaceFolder } = vscode.ConfigurationTarget;

interface Options {
  /**
   * True to change the setting only for the scope's language, even if it is set for all languages.
   */
  readonly isForLanguage?: boolean;
  /** The widest level that may be changed. */
  readonly widest?: vscode.ConfigurationTarget;
}

export interface ChangedSetting {
  /** Such as `the workspace settings for python`. */
  readonly place: string;
  readonly undo: () => Promise<void>;
}

/** @throws Refusal, as when `settings.json` has unsaved edits or a syntax error. */
export async function writeSetting(
  key: string,
  value: unknown,
  scope: Scope,
  target: vscode.ConfigurationTarget,
  isForLanguage = false,
): Promise<void> {
  try {
    await getSettings('mece', scope).update(key, value, target, isForLanguage);
  } catch (error) {
    throw new Refusal(`mece.${key} was not changed. ${describeError(error)}`);
  }
}

/** Changes a setting at the level that its current value comes from. */
export async function changeSetting(
  key: string,
  value: unknown,
  scope: Scope,
  { isForLanguage = false, widest = Global }: Options = {},
): Promise<ChangedSetting> {
  const set = getSettings('mece', scope).inspect(key);
  const levels = [
    [set?.workspaceFolderLanguageValue, WorkspaceFolder, true],
    [set?.workspaceLanguageValue, Workspace, true],
    [set?.globalLanguageValue, Global, true],
    [set?.workspaceFolderValue, WorkspaceFolder, false],
    [set?.workspaceValue, Workspace, false],
    [set?.globalValue, Global, false],
  ] as const;
  const [, current = Global, isSetForLanguage = false] =
    levels.find(([levelValue]) => levelValue !== undefined) ?? [];
  const target = current > widest ? current : widest;
  const forLanguage = isForLanguage || isSetForLanguage;
  const old = levels.find(
    ([, level, isLanguageLevel]) => level === target && isLanguageLevel === forLanguage,
  )?.[0];
  await writeSetting(key, value, scope, target, forLanguage);

  // In a single-folder window, the folder's settings are the workspace's.
  const folder = vscode.workspace.workspaceFile ? 'folder' : 'workspace';
  const level = { [Global]: 'user', [Workspace]: 'workspace', [WorkspaceFolder]: folder }[target];
  const language = forLanguage && readArgument('languageId', scope);
  return {
    place: `the ${level} settings${typeof language === 'string' ? ` for ${language}` : ''}`,
    undo: () => writeSetting(key, old, scope, target, forLanguage),
  };
}

/** Makes a profile the active one, at a level no wider than the one where it is defined. */
export function changeProfile(name: string, scope: Scope): Promise<ChangedSetting> {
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
