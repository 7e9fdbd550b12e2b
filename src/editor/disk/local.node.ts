// Takes the place of `local.ts` in the Node bundle. No other file may import Node.
import { access, constants, readFile, stat, unlink, writeFile } from 'node:fs/promises';
import type * as portable from './local';

const OWNER = 0o600;

export const readPermissions: typeof portable.readPermissions = async ({ scheme, fsPath }) =>
  scheme === 'file' ? stat(fsPath).catch(() => undefined) : undefined;

export const createPrivateFile: typeof portable.createPrivateFile = async (path, like) => {
  const create = (mode: number): Promise<void> =>
    writeFile(path, '', { flag: 'wx', mode: OWNER | mode });
  if (like === undefined) return create(0);

  const { mode, gid } = like;
  await create(mode & 0o066);
  if ((await stat(path)).gid === gid) return;
  // The new file has a different group, which gets only the access that everyone had. The file is
  // created again, since `chmod` would not affect a handle that is already open.
  const everyone = mode & (mode >> 3) & 0o006;
  await unlink(path);
  await create((everyone << 3) | everyone);
};

export const isWritable: typeof portable.isWritable = async (path) => {
  try {
    await access(path, constants.W_OK);
    // `access` always succeeds for an administrator, so the file's read-only mark is checked too.
    return ((await stat(path)).mode & 0o222) !== 0;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ENOENT';
  }
};

export const readDirectly: typeof portable.readDirectly = async (path, limit) => {
  const { size } = await stat(path);
  return size > limit ? size : readFile(path);
};
