// Guesses the language of a file that is not open, since VS Code has no API for that. Only the
// extensions in this extension host are listed, so languages from other hosts are unknown.
import * as vscode from 'vscode';
import { compileGlob } from '../../editor/disk/globs';
import { getMeceLanguages, getSettings, getUserSettings } from '../../editor/settings';
import type { UserSettings } from '../../recognition/classification';

interface Contribution {
  readonly id: string;
  readonly extensions?: readonly string[];
  readonly filenames?: readonly string[];
  readonly filenamePatterns?: readonly string[];
}

/** The settings for a file. Its language is known only if the settings mention that language. */
export interface FileSettings {
  readonly user: UserSettings;
  /** Whether its language is in `mece.languages`. */
  readonly isMece?: boolean;
  readonly languageId?: string;
}

/** Plain text is built into VS Code, so no extension contributes it. */
const PLAIN_TEXT: Contribution = { id: 'plaintext', extensions: ['.txt'] };

/** @returns A function that finds the settings for a file in the folder, from the file's name. */
export function createFileSettingsLookup(folder: vscode.Uri): (file: vscode.Uri) => FileSettings {
  const listed = getMeceLanguages(folder);
  const associations = getSettings('files', folder).get<Record<string, string>>('associations');
  const contributed = [PLAIN_TEXT, ...vscode.extensions.all.flatMap(listLanguages)]
    .filter(({ id }) => listed.includes(id))
    .flatMap(({ id, extensions = [], filenames = [], filenamePatterns = [] }) =>
      [...extensions.map((ending) => `*${ending}`), ...filenames, ...filenamePatterns].map(
        (glob) => [glob, id],
      ),
    );
  const rules = [...Object.entries(associations ?? {}), ...contributed].map(
    ([glob, languageId]) => ({
      matches: compileGlob(glob.includes('/') ? glob : `**/${glob}`, true),
      facts: {
        languageId,
        user: getUserSettings({ uri: folder, languageId }),
        isMece: listed.includes(languageId),
      },
    }),
  );
  const otherwise = { user: getUserSettings(folder) };
  return ({ path }) => rules.find(({ matches }) => matches(path))?.facts ?? otherwise;
}

function listLanguages(extension: vscode.Extension<unknown>): readonly Contribution[] {
  const manifest = extension.packageJSON as { contributes?: { languages?: unknown } };
  const languages = manifest.contributes?.languages;
  return Array.isArray(languages) ? (languages as Contribution[]) : [];
}
