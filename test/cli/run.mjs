// Runs the `mece` command, built from the source into a scratch folder.
import { spawn, spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildCommand } from '../../scripts/bundle/command.mjs';
import { scratchFolder } from '../../scripts/host/cache.mjs';

const folder = scratchFolder();
const COMMAND = await buildCommand(folder);

/** Writes a file into the folder in which the command runs, and returns its name. */
export function writeFile(name, content) {
  writeFileSync(join(folder, name), content);
  return name;
}

/** @param args A list, or a string of arguments that contain no spaces. */
export function mece(args, input = '', { encoding = 'utf8', cwd = folder } = {}) {
  const list = typeof args === 'string' ? args.split(' ') : args;
  const options = { input, cwd, maxBuffer: 2 ** 28 };
  const { status, stdout, stderr } = spawnSync(process.execPath, [COMMAND, ...list], options);
  return { status, stdout: stdout.toString(encoding), stderr: stderr.toString() };
}

export function start(args, nodeOptions = []) {
  return spawn(process.execPath, [...nodeOptions, COMMAND, ...args.split(' ')]);
}

export const success = (stdout) => ({ status: 0, stdout, stderr: '' });
