// What VS Code's file API cannot do, for a host with no Node. See `local.node.ts`.

/** Creates an empty file that only its owner, and whoever can read `like`, can read. */
export const createGuarded: (path: string, like?: string) => Promise<void> = () =>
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
