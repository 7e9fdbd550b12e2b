// File operations that VS Code's API lacks. These versions are for the web host, and do nothing.
// The Node bundle has `local.node.ts` instead.

import type * as vscode from 'vscode';

export interface Permissions {
  readonly mode: number;
  readonly gid: number;
}

/** Returns undefined for a file that is not on the local disk. */
export const readPermissions: (uri: vscode.Uri) => Promise<Permissions | undefined> = () =>
  Promise.resolve(undefined);

/** Creates an empty file that only its owner can read, plus anyone whom `like` allows. */
export const createPrivateFile: (path: string, like?: Permissions) => Promise<void> = () =>
  Promise.resolve();

export const isWritable: (path: string) => Promise<boolean> = () => Promise.resolve(true);

/**
 * Reads a local file, or returns its size if it has more bytes than `limit`. VS Code's API waits
 * for the workbench on each call, which for thousands of files takes longer than the search itself.
 */
export const readDirectly: (
  path: string,
  limit: number,
) => Promise<Uint8Array | number> | undefined = () => undefined;
