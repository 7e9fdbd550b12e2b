// Writes a file so that, after any failure, either the old or the complete new content is on disk.
import * as vscode from 'vscode';
import { describeError } from '../messages';
import { statIfExists } from './files';
import { createPrivateFile, readPermissions, type Permissions } from './local';
import { getFileName, getSibling } from './uris';
import { fileWritten } from './watch';
import { explainWriteError } from './write-errors';

export interface WriteOptions {
  /** Whether the target is a new file. If not, it is overwritten. */
  readonly isNew?: boolean;
  /**
   * A new file gets no wider read permissions than this one. If absent, only its owner can read it.
   */
  readonly madeFrom?: vscode.Uri;
  /** The permissions of a new file, in place of those of `madeFrom`. */
  readonly permissions?: Permissions;
  /** Called just before the target is touched. It can throw to stop the write. */
  readonly checkBeforeWrite?: () => Promise<void>;
}

/**
 * Writes the content to a draft beside the target first. For a new file, the draft is then renamed.
 * An existing file is written in place, since a rename would lose its mode, owner, links and tab.
 */
export async function writeSafely(
  target: vscode.Uri,
  bytes: Uint8Array,
  { isNew, madeFrom, permissions, checkBeforeWrite }: WriteOptions,
): Promise<void> {
  const { fs } = vscode.workspace;
  const draft = getSibling(target, `.mece-${Math.random().toString(36).slice(2)}.tmp`);
  // Failing to delete the draft is ignored: it may not exist, and an earlier error matters more.
  const deleteDraft = (): Promise<unknown> => Promise.allSettled([fs.delete(draft)]);

  try {
    const like = permissions ?? (madeFrom && (await readPermissions(madeFrom)));
    if (draft.scheme === 'file') await createPrivateFile(draft.fsPath, isNew ? like : undefined);
    await fs.writeFile(draft, bytes);
  } catch (error) {
    await deleteDraft();
    throw createWriteError(
      error,
      isNew ? 'Nothing was written.' : `${getFileName(target)} was not changed.`,
    );
  }

  try {
    await checkBeforeWrite?.();
    if (isNew && (await statIfExists(target))) {
      throw new Error(
        `${getFileName(target)} was created in the meantime, and was not overwritten.`,
      );
    }
  } catch (error) {
    await deleteDraft();
    throw error;
  }

  try {
    await (isNew ? fs.rename(draft, target) : fs.writeFile(target, bytes));
  } catch (error) {
    throw createWriteError(
      error,
      `All of the new content is in ${getFileName(draft)}, beside ${getFileName(target)}.`,
    );
  }
  if (!isNew) await deleteDraft();
  fileWritten.fire(target);
}

function createWriteError(cause: unknown, outcome: string): Error {
  const problem = explainWriteError(describeError(cause)).replace(/\.$/, '');
  return new Error(`${problem}. ${outcome}`, { cause });
}
