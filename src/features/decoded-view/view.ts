// One decoded view: reads its source, the `.mece` file, and writes edits back to it.
import * as vscode from 'vscode';
import { BadFileError, readHeader } from '../../codec/file/charsets';
import { encodeFileInSteps } from '../../codec/file/file';
import { ReadBackError } from '../../conversion/rewrite/read-back';
import { chooseFileScheme } from '../../editor/disk/file-text';
import { isFolder, readUpTo, statIfExists } from '../../editor/disk/files';
import { readPermissions, type Permissions } from '../../editor/disk/local';
import { isReadOnly } from '../../editor/disk/read-only';
import { writeSafely } from '../../editor/disk/safe-write';
import { getFileName } from '../../editor/disk/uris';
import { toSourceUri } from '../../editor/document/decoded-uris';
import { notify } from '../../editor/messages';
import { runPaced } from '../../editor/pacing';
import {
  getMeceFileScope,
  getProfile,
  getUserSettings,
  requireUserSettings,
} from '../../editor/settings';
import { findOpenDocument, hasUnsavedEdits } from '../../editor/tabs';
import { areSameBytes, changeContents, readContents, type Contents } from './contents';

/**
 * The limit is low because saving keeps the source, its text and two decoded versions in memory.
 */
const MAX_SOURCE = 100 * 2 ** 20;

export interface State extends Contents {
  /** When these contents were first read. The file's own time may stay the same or go backwards. */
  readonly mtime: number;
  /** A sentence that says why the view cannot be edited, if it cannot. */
  readonly readOnlyMessage?: string | undefined;
  /** Kept so that a source that has been deleted can be created again as it was. */
  readonly permissions?: Permissions | undefined;
}

export class View {
  private state: State | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private mayCreate = false;

  constructor(readonly uri: vscode.Uri) {}

  get source(): vscode.Uri {
    return toSourceUri(this.uri);
  }

  get hasBeenRead(): boolean {
    return this.state !== undefined;
  }

  /** Reads the source again on every call, since a change need not alter its size or its time. */
  read(stat?: vscode.FileStat): Promise<State> {
    return this.enqueue(async () =>
      this.load(stat ?? (await vscode.workspace.fs.stat(this.source))),
    );
  }

  write(bytes: Uint8Array): Promise<void> {
    return this.enqueue(async () => {
      const name = getFileName(this.source);
      if (hasUnsavedEdits(this.source)) {
        throw new Error(
          `${name} has unsaved edits that conflict with this view. Save or revert them first.`,
        );
      }
      const stat = await statIfExists(this.source);
      if (!stat) return this.recreate(bytes);

      // VS Code has just compared the last state with its own, so any later change is a conflict.
      const checked = this.state;
      const state = await this.load(stat);
      if (state.readOnlyMessage) throw vscode.FileSystemError.NoPermissions(state.readOnlyMessage);
      const conflict = new Error(
        `${name} has changed on disk, which conflicts with your edits. Nothing was saved. Save again, and VS Code will offer to compare the two versions.`,
      );
      if (checked && checked.size !== state.size) throw conflict;

      const changed = await runPaced(
        changeContents(
          this.ensureUtf8(bytes, state),
          state,
          requireUserSettings(getMeceFileScope(this.source)),
        ),
      ).catch((error: unknown) => {
        if (error instanceof ReadBackError)
          throw new Error(`Nothing was written to ${name}. ${error.message}`);
        throw error instanceof BadFileError
          ? new Error(
              `${name} encodes text, not bytes, so its decoded view must be saved as UTF-8.`,
            )
          : error;
      });
      if (changed === state) return;
      await writeSafely(this.source, changed.source, {
        checkBeforeWrite: async () => {
          const now = await readUpTo(this.source, MAX_SOURCE);
          if (typeof now === 'number' || !(await runPaced(areSameBytes(now, state.source))))
            throw conflict;
        },
      });
      this.state = { ...this.createState(changed), permissions: state.permissions };
    });
  }

  /**
   * Creates the source in its previous style, or else as Encode File Contents would write it.
   * @param madeFrom In Save As, the source of the view that is being saved.
   */
  async create(
    bytes: Uint8Array,
    { old, madeFrom }: { old?: State; madeFrom?: vscode.Uri },
  ): Promise<void> {
    const scope = getMeceFileScope(this.source);
    const source = old
      ? (
          await runPaced(
            changeContents(this.ensureUtf8(bytes, old), old, requireUserSettings(scope)),
          )
        ).source
      : await runPaced(encodeFileInSteps(bytes, getProfile(scope)));
    await vscode.workspace.fs.createDirectory(vscode.Uri.joinPath(this.source, '..'));
    await writeSafely(this.source, source, {
      isNew: true,
      madeFrom,
      permissions: old?.permissions,
    });
  }

  /**
   * Returns the view's text as UTF-8. If the editor saved in another encoding, some characters may
   * have become `?`, so the document's text is used instead of the saved bytes.
   */
  private ensureUtf8(bytes: Uint8Array, { readAs }: State): Uint8Array {
    const document = findOpenDocument(this.uri);
    const isOtherEncoding =
      readAs.content === 'text' && document && !document.encoding.startsWith('utf8');
    return isOtherEncoding ? new TextEncoder().encode(document.getText()) : bytes;
  }

  private async load(stat: vscode.FileStat): Promise<State> {
    const name = getFileName(this.source);
    if (isFolder(stat)) throw new BadFileError('It is a folder.');
    const source = await readUpTo(this.source, MAX_SOURCE);
    if (typeof source === 'number') {
      throw new BadFileError(
        `It is larger than the limit of ${MAX_SOURCE / 2 ** 20} MiB. For a larger file, use Decode File Contents.`,
      );
    }

    let { state } = this;
    // A view with unsaved edits keeps its scheme, even if the profile has changed since.
    const scheme =
      state && findOpenDocument(this.uri)?.isDirty && !readHeader(source).signature
        ? state.readAs.scheme
        : chooseFileScheme(source, getUserSettings(getMeceFileScope(this.source)));
    if (state?.readAs.scheme !== scheme || !(await runPaced(areSameBytes(source, state.source)))) {
      state = this.createState(await runPaced(readContents(source, scheme)));
    }
    let readOnlyMessage =
      state.readOnlyReason &&
      `${name} contains ${state.readOnlyReason}, which would be lost if you edited it.`;
    if (await isReadOnly(this.source, stat)) readOnlyMessage = `${name} is read-only.`;
    const permissions = await readPermissions(this.source);
    this.state = { ...state, readOnlyMessage, permissions };
    return this.state;
  }

  private createState(contents: Contents): State {
    return { ...contents, mtime: Math.max(Date.now(), (this.state?.mtime ?? 0) + 1) };
  }

  private async recreate(bytes: Uint8Array): Promise<void> {
    const message = `${getFileName(this.source)} was deleted or moved, so your edits were not saved.`;
    if (!this.mayCreate) {
      const run = async (): Promise<void> => {
        this.mayCreate = true;
        // If a save that we have just refused is still running, VS Code returns its result instead
        // of starting a new one.
        if (!(await vscode.workspace.save(this.uri))) await vscode.workspace.save(this.uri);
        this.mayCreate = false;
      };
      notify('Error', message, { label: 'Create It Again', run });
      throw new Error(message);
    }
    await this.create(bytes, { old: this.state });
  }

  /**
   * Runs reads and writes one at a time, so that a source is never read while it is being written.
   */
  private enqueue<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.queue.then(work);
    this.queue = result.catch(() => undefined);
    return result;
  }
}
