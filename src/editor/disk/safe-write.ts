// Writes a file so that, whatever fails, its old content or all of the new is on the disk.
import * as vscode from 'vscode';
import { describeError } from '../messages';
import { createGuarded } from './local';
import { nameOf, siblingOf, statIfExists } from './uris';
import { fileWritten } from './watch';

export interface WriteOptions {
  /** Whether the target is yet to be made. If not, it is overwritten. */
  readonly isNew?: boolean;
  /** The file that a new one is no more readable than. Without one, only its owner can read it. */
  readonly madeFrom?: vscode.Uri;
  /** Called before the target is touched. The last chance to stop, by throwing. */
  readonly lastCheck?: () => Promise<void>;
}

/**
 * All of the content goes into a draft first. A new file is that draft, renamed. An old one is
 * written in place, as a rename would cost it its mode, its owner, its links and its tab.
 */
export async function writeSafely(
  target: vscode.Uri,
  bytes: Uint8Array,
  { isNew, madeFrom, lastCheck }: WriteOptions,
): Promise<void> {
  const { fs } = vscode.workspace;
  const draft = siblingOf(target, `.mece-${Math.random().toString(36).slice(2)}.tmp`);
  // The draft may not exist, and an error from before is the one to report.
  const dropDraft = (): Promise<unknown> => Promise.allSettled([fs.delete(draft)]);

  try {
    if (draft.scheme === 'file')
      await createGuarded(draft.fsPath, isNew ? madeFrom?.fsPath : undefined);
    await fs.writeFile(draft, bytes);
  } catch (error) {
    await dropDraft();
    throw failure(error, isNew ? 'Nothing was written.' : `${nameOf(target)} is as it was.`);
  }

  try {
    await lastCheck?.();
    if (isNew && (await statIfExists(target))) {
      throw new Error(`${nameOf(target)} exists now, and was left as it is.`);
    }
  } catch (error) {
    await dropDraft();
    throw error;
  }

  try {
    await (isNew ? fs.rename(draft, target) : fs.writeFile(target, bytes));
  } catch (error) {
    throw failure(
      error,
      `All of the new content is in ${nameOf(draft)}, beside ${nameOf(target)}.`,
    );
  }
  if (!isNew) await dropDraft();
  fileWritten.fire(target);
}

function failure(cause: unknown, outcome: string): Error {
  return new Error(`${describeError(cause).replace(/\.$/, '')}. ${outcome}`, { cause });
}
