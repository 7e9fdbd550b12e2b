// What VS Code's file API cannot do, for a host with no Node. See `local.node.ts`.

/** Creates an empty file that only its owner, and whoever can read `like`, can read. */
export const createGuarded: (path: string, like?: string) => Promise<void> = () =>
  Promise.resolve();

export const isWritable: (path: string) => Promise<boolean> = () => Promise.resolve(true);

/** For a file that is about to be read: through the API, this would take as long as the reading. */
export const quickSize: (path: string) => Promise<number | undefined> = () =>
  Promise.resolve(undefined);
