// The checks and questions that come before a file is converted.
import * as vscode from 'vscode';
import { isFolder, statIfExists } from '../../editor/disk/files';
import { isReadOnly } from '../../editor/disk/read-only';
import { getFileName } from '../../editor/disk/uris';
import { listEditedViews, toSourceUri } from '../../editor/document/decoded-uris';
import { ask, Refusal } from '../../editor/messages';
import { findOpenDocument, hasUnsavedEdits, isSameUri } from '../../editor/tabs';
import { formatNumber } from '../../editor/wording/numbers';

export async function checkSource(source: vscode.Uri, maxSize: number): Promise<void> {
  if (source.scheme === 'untitled') throw new Refusal('It is not a file yet. Save it first.');
  if (vscode.workspace.fs.isWritableFileSystem(source.scheme) === false) {
    throw new Refusal('It is on a read-only file system. Copy it elsewhere first.');
  }
  await offerToSave(source, getFileName(source));
  for (const { uri } of listEditedViews())
    if (isSameUri(toSourceUri(uri), source))
      await offerToSave(uri, `The decoded view of ${getFileName(source)}`);

  const stat = await statIfExists(source);
  if (!stat) throw new Refusal('It does not exist.');
  if (isFolder(stat)) throw new Refusal('It is a folder. Select the files in it.');
  if (stat.size > maxSize) {
    throw new Refusal(`It is larger than the limit of ${formatNumber(maxSize / 2 ** 20)} MiB.`);
  }
}

async function offerToSave(source: vscode.Uri, name: string): Promise<void> {
  const document = findOpenDocument(source);
  if (!hasUnsavedEdits(source)) return;

  const answer = await ask(`${name} has unsaved edits.`, 'Save First', 'Use Saved File');
  if (answer === 'Use Saved File' || !hasUnsavedEdits(source)) return;
  const saved = await (document ? document.save() : vscode.workspace.save(source));
  if (!saved) throw new Refusal('Its edits could not be saved.');
}

export type OverwriteDecision = 'new' | 'overwrite' | 'skip';

/** Creates a check that asks about each existing target, until the user chooses Overwrite All. */
export function createOverwriteCheck(
  several: boolean,
): (target: vscode.Uri) => Promise<OverwriteDecision> {
  const choices = several ? ['Overwrite', 'Overwrite All', 'Skip'] : ['Overwrite'];
  let answer: string | undefined;
  return async (target) => {
    const stat = await statIfExists(target);
    if (!stat) return 'new';
    if (isFolder(stat))
      throw new Refusal(
        `A folder named ${getFileName(target)} already exists. Rename or move it first.`,
      );
    if (await isReadOnly(target, stat)) throw new Refusal(`${getFileName(target)} is read-only.`);
    if (answer !== 'Overwrite All') {
      answer = await ask(`${getFileName(target)} already exists. Overwrite it?`, ...choices);
    }
    return answer === 'Skip' ? 'skip' : 'overwrite';
  };
}
