// Guesses the language of a file that is not open, which VS Code's API does not tell. The API lists
// only the extensions in this extension host, so languages from other hosts are not known.
import * as vscode from 'vscode';
import { compileGlob } from '../../editor/disk/globs';
import { getMeceLanguages, getProfileOrDefault, getSettings } from '../../editor/settings';
import type { Judgement } from '../../recognition/judgement';

interface Contribution {
  readonly id: string;
  readonly extensions?: readonly string[];
  readonly filenames?: readonly string[];
  readonly filenamePatterns?: readonly string[];
}

/** What the settings say of a file. Its language is known only if they name it. */
export interface FileFacts extends Judgement {
  readonly languageId?: string;
}

/** Plain text is built into VS Code, so no extension contributes it. */
const PLAIN_TEXT: Contribution = { id: 'plaintext', extensions: ['.txt'] };

/**
 * @returns A function that says, from a file's name and the settings, how it is read if unsigned.
 */
export function judgeByName(folder: vscode.Uri): (file: vscode.Uri) => FileFacts {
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
      judgement: {
        languageId,
        scheme: getProfileOrDefault({ uri: folder, languageId }).scheme,
        reason: listed.includes(languageId) ? ('language' as const) : undefined,
      },
    }),
  );
  const otherwise = { scheme: getProfileOrDefault(folder).scheme };
  return ({ path }) => rules.find(({ matches }) => matches(path))?.judgement ?? otherwise;
}

function listLanguages(extension: vscode.Extension<unknown>): readonly Contribution[] {
  const manifest = extension.packageJSON as { contributes?: { languages?: unknown } };
  const languages = manifest.contributes?.languages;
  return Array.isArray(languages) ? (languages as Contribution[]) : [];
}
