// One `.mece` file, as the file that it holds.
import * as vscode from 'vscode';
import { BadFile, headerOf } from '../../codec/file/charsets';
import { encodingFile } from '../../codec/file/file';
import { Misread } from '../../codec/rewrite/read-back';
import { isReadOnly } from '../../editor/disk/read-only';
import { writeSafely } from '../../editor/disk/safe-write';
import { isFolder, nameOf, readUpTo, statIfExists } from '../../editor/disk/uris';
import { readingProfile } from '../../editor/document/stated';
import { tell } from '../../editor/messages';
import { paced } from '../../editor/pacing';
import { profileFor } from '../../editor/settings';
import { hasUnsavedEdits, openDocument } from '../../editor/tabs';
import { areSame, changeContents, readContents, type Contents } from './contents';

/** Saving holds the source, its text and both versions of what it holds in memory at once. */
const MAX_SOURCE = 100 * 2 ** 20;

export interface State extends Contents {
  /** When these contents were first seen: a source's own time may stand still, or go back. */
  readonly mtime: number;
  /** Why it cannot be edited, if it cannot. */
  readonly whyReadOnly?: string | undefined;
}

export class View {
  private state: State | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private mayCreate = false;

  /** @param source Changes when the file is renamed, for as long as the view is dirty. */
  constructor(
    readonly uri: vscode.Uri,
    public source: vscode.Uri,
  ) {}

  get hasBeenRead(): boolean {
    return this.state !== undefined;
  }

  /** Reads the source every time, as neither its size nor its time need show a change. */
  read(stat?: vscode.FileStat): Promise<State> {
    return this.inTurn(async () =>
      this.load(stat ?? (await vscode.workspace.fs.stat(this.source))),
    );
  }

  write(bytes: Uint8Array): Promise<void> {
    return this.inTurn(async () => {
      const name = nameOf(this.source);
      if (hasUnsavedEdits(this.source)) {
        throw new Error(
          `This is in conflict with unsaved edits in ${name}. Save or revert those first.`,
        );
      }
      const stat = await statIfExists(this.source);
      if (!stat) return this.recreate(bytes);

      // VS Code has just compared the last state with its own, so any later change is a conflict.
      const checked = this.state;
      const state = await this.load(stat);
      if (state.whyReadOnly) throw vscode.FileSystemError.NoPermissions(state.whyReadOnly);
      const conflict = new Error(
        `This is in conflict with a change to ${name}. Save again to compare them.`,
      );
      if (checked && checked.size !== state.size) throw conflict;

      const changed = await paced(
        changeContents(this.asUtf8(bytes, state), state, profileFor(this.scope)),
      ).catch((error: unknown) => {
        if (error instanceof Misread)
          throw new Error(`Nothing was written to ${name}. ${error.message}`);
        throw error instanceof BadFile
          ? new Error(`${name} holds text, so this must be saved as UTF-8.`)
          : error;
      });
      if (changed === state) return;
      await writeSafely(this.source, changed.source, {
        lastCheck: async () => {
          const now = await readUpTo(this.source, MAX_SOURCE);
          if (typeof now === 'number' || !(await paced(areSame(now, state.source)))) throw conflict;
        },
      });
      this.state = this.seenNow(changed);
    });
  }

  /** Creates the source, as Encode File would write it. */
  async create(bytes: Uint8Array): Promise<void> {
    const source = await paced(encodingFile(bytes, profileFor(this.scope)));
    await vscode.workspace.fs.createDirectory(vscode.Uri.joinPath(this.source, '..'));
    await writeSafely(this.source, source, { isNew: true });
  }

  /** An editor in another encoding has turned characters into `?`, so its own text is taken. */
  private asUtf8(bytes: Uint8Array, { readAs }: State): Uint8Array {
    const document = openDocument(this.uri);
    const isOtherEncoding =
      readAs.content === 'text' && document && !document.encoding.startsWith('utf8');
    return isOtherEncoding ? new TextEncoder().encode(document.getText()) : bytes;
  }

  private get scope(): { uri: vscode.Uri; languageId: string } {
    return { uri: this.source, languageId: openDocument(this.source)?.languageId ?? 'mece' };
  }

  private async load(stat: vscode.FileStat): Promise<State> {
    const name = nameOf(this.source);
    if (isFolder(stat)) throw new BadFile('It is a folder.');
    const source = await readUpTo(this.source, MAX_SOURCE);
    if (typeof source === 'number') {
      throw new BadFile(
        `It is larger than the limit of ${MAX_SOURCE / 2 ** 20} MiB. MECE: Decode File takes larger files.`,
      );
    }

    const { scheme } = headerOf(source).signature ?? readingProfile(this.scope);
    let { state } = this;
    if (state?.readAs.scheme !== scheme || !(await paced(areSame(source, state.source)))) {
      state = this.seenNow(await paced(readContents(source, scheme)));
    }
    let whyReadOnly =
      state.readOnlyReason && `${name} holds ${state.readOnlyReason}, which an edit would lose.`;
    if (await isReadOnly(this.source, stat)) whyReadOnly = `${name} is read-only.`;
    return (this.state = { ...state, whyReadOnly });
  }

  private seenNow(contents: Contents): State {
    return { ...contents, mtime: Math.max(Date.now(), (this.state?.mtime ?? 0) + 1) };
  }

  private async recreate(bytes: Uint8Array): Promise<void> {
    const message = `${nameOf(this.source)} was deleted or moved, so there is no file to save this in.`;
    if (!this.mayCreate) {
      const run = async (): Promise<void> => {
        this.mayCreate = true;
        await vscode.workspace.save(this.uri);
        this.mayCreate = false;
      };
      tell('Error', message, { label: 'Create It Again', run });
      throw new Error(message);
    }
    await this.create(bytes);
  }

  /** A source that is being written must not be read. */
  private inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.queue.then(work);
    this.queue = result.catch(() => undefined);
    return result;
  }
}
