// File operations that VS Code's API lacks. These versions are for the web host, and do nothing.
// The Node bundle has `local.node.ts` instead.

/** Creates an empty file that only its owner, and whoever can read `like`, can read. */
export const createPrivateFile: (path: string, like?: string) => Promise<void> = () =>
  Promise.resolve();

export const isWritable: (path: string) => Promise<boolean> = () => Promise.resolve(true);

/**
 * Reads a local file, or gives its size if it has more bytes than `limit`. Each call of VS Code's
 * API waits for the workbench, which over thousands of files takes longer than searching them.
 */
export const readDirectly: (
  path: string,
  limit: number,
) => Promise<Uint8Array | number> | undefined = () => undefined;
