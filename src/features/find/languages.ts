// The language of a file that is not open, which VS Code's API does not tell.
// It lists only the extensions of our own host, so a language from another is not known here.
import * as vscode from 'vscode';
import { compileGlob } from '../../editor/disk/globs';
import { readingProfile } from '../../editor/document/stated';
import { meceLanguages, settingsOf } from '../../editor/settings';
import type { Judgement } from '../../recognition/judgement';

interface Contribution {
  readonly id: string;
  readonly extensions?: readonly string[];
  readonly filenames?: readonly string[];
  readonly filenamePatterns?: readonly string[];
}

/** VS Code's own, so no extension contributes it. */
const PLAIN_TEXT: Contribution = { id: 'plaintext', extensions: ['.txt'] };

/** @returns How a folder's settings have a file of it read, if it has no signature. */
export function judgeByName(folder: vscode.Uri): (file: vscode.Uri) => Judgement {
  const listed = meceLanguages(folder);
  const associations = settingsOf('files', folder).get<Record<string, string>>('associations');
  const contributed = [PLAIN_TEXT, ...vscode.extensions.all.flatMap(languagesOf)]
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
        scheme: readingProfile({ uri: folder, languageId }).scheme,
        reason: listed.includes(languageId) ? ('language' as const) : undefined,
      },
    }),
  );
  const otherwise = { scheme: readingProfile(folder).scheme };
  return ({ path }) => rules.find(({ matches }) => matches(path))?.judgement ?? otherwise;
}

function languagesOf(extension: vscode.Extension<unknown>): readonly Contribution[] {
  const manifest = extension.packageJSON as { contributes?: { languages?: unknown } };
  const languages = manifest.contributes?.languages;
  return Array.isArray(languages) ? (languages as Contribution[]) : [];
}
