import * as vscode from 'vscode';
import { resolveProfile, type ResolvedProfile } from '../codec/format/profiles';
import { CELL_SCHEME } from './document/facts';

/** A document, or what is known of a file that is not open. */
export type Scope = Pick<vscode.TextDocument, 'uri' | 'languageId'> | vscode.Uri | undefined;

export function settingsOf(section: string, scope: Scope): vscode.WorkspaceConfiguration {
  if (!scope || scope instanceof vscode.Uri)
    return vscode.workspace.getConfiguration(section, scope);
  return vscode.workspace.getConfiguration(section, {
    uri: homeOf(scope),
    languageId: scope.languageId,
  });
}

/** The file whose folder's settings hold for a document. A cell's own URI is in no folder. */
function homeOf(document: Pick<vscode.TextDocument, 'uri'>): vscode.Uri {
  const { uri } = document;
  if (uri.scheme !== CELL_SCHEME) return uri;
  const holdsIt = (notebook: vscode.NotebookDocument): boolean =>
    notebook.uri.path === uri.path &&
    notebook.getCells().some((cell) => cell.document === document);
  return vscode.workspace.notebookDocuments.find(holdsIt)?.uri ?? uri;
}

function setting(key: string, scope: Scope): unknown {
  return settingsOf('mece', scope).get(key);
}

/** The user's own profiles, unchecked: only one that is used has to be good. */
export function ownProfiles(scope: Scope): Readonly<Record<string, unknown>> {
  const profiles = setting('profiles', scope);
  return typeof profiles === 'object' && profiles !== null ? { ...profiles } : {};
}

export function profileName(scope: Scope): unknown {
  return setting('profile', scope);
}

/**
 * @param chosen A profile or its name, in place of the `mece.profile` setting.
 * @throws ProfileError
 */
export function profileFor(scope: Scope, chosen?: unknown): ResolvedProfile {
  return resolveProfile(chosen ?? profileName(scope), ownProfiles(scope));
}

export function isEnabled(feature: 'hover' | 'diagnostics' | 'inlayHints', scope: Scope): boolean {
  return setting(`${feature}.enabled`, scope) !== false;
}

export function meceLanguages(scope: Scope): readonly unknown[] {
  const languages = setting('languages', scope);
  return Array.isArray(languages) ? languages : [];
}

export function onDidChangeSettings(listener: () => void): vscode.Disposable {
  return vscode.workspace.onDidChangeConfiguration((event) => {
    if (['mece', 'editor.inlayHints'].some((section) => event.affectsConfiguration(section)))
      listener();
  });
}

/** Writes where the value in force comes from, as anywhere else the change would have no effect. */
export async function changeSetting(
  key: string,
  value: unknown,
  scope: Scope,
  extent?: 'for-language',
): Promise<void> {
  const configuration = settingsOf('mece', scope);
  const set = configuration.inspect(key);
  const { Global, Workspace, WorkspaceFolder } = vscode.ConfigurationTarget;
  const levels = [
    [set?.workspaceFolderLanguageValue, WorkspaceFolder, true],
    [set?.workspaceLanguageValue, Workspace, true],
    [set?.globalLanguageValue, Global, true],
    [set?.workspaceFolderValue, WorkspaceFolder, false],
    [set?.workspaceValue, Workspace, false],
  ] as const;
  const level = levels.find(([levelValue]) => levelValue !== undefined);
  const forLanguage = extent === 'for-language' || (level?.[2] ?? false);
  await configuration.update(key, value, level?.[1] ?? Global, forLanguage);
}
