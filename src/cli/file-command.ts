// `--file`: converts the contents of a file to standard output, as the editor's file commands do.
import { createReadStream } from 'node:fs';
import { BadFileError } from '../codec/file/charsets';
import {
  decodeFileInSteps,
  encodeFileInSteps,
  MAX_ENCODED_SIZE,
  MAX_SOURCE_SIZE,
  type DecodedFile,
} from '../codec/file/file';
import { runToEnd } from '../text/steps';
import { assertNoConflict, chooseFileScheme } from '../editor/disk/file-text';
import { describeLosses } from '../editor/wording/losses';
import { formatNumber } from '../editor/wording/numbers';
import type { Invocation } from './arguments';
import { describeSystemError, InputError } from './exit-errors';
import { printError, write } from './output';
import type { Settings } from './settings-file';

/** @throws InputError */
export async function runFileCommand(
  path: string,
  { command, profile: profileOption }: Invocation,
  { profile, user }: Settings,
): Promise<void> {
  const name = path === '-' ? 'Standard input' : `"${path}"`;
  try {
    const bytes = await read(path, command === 'encode' ? MAX_SOURCE_SIZE : MAX_ENCODED_SIZE);
    if (command === 'encode') {
      await write(runToEnd(encodeFileInSteps(bytes, profile)));
      return;
    }
    runToEnd(assertNoConflict(bytes));
    const scheme = profileOption === undefined ? chooseFileScheme(bytes, user) : profile.scheme;
    const decoded = runToEnd(decodeFileInSteps(bytes, { scheme, content: 'text' }));
    await write(decoded.bytes);
    reportDamage(name, decoded);
  } catch (error) {
    if (!(error instanceof BadFileError)) throw error;
    throw new InputError(`${name} was not ${command}d. ${error.message}`);
  }
}

/** @throws InputError if text was lost. */
function reportDamage(name: string, decoded: DecodedFile): void {
  if (decoded.finalLineEnd) {
    printError(
      `${name} ends with a line break, which MECE never writes there. It was kept as data, so if an editor added it, the end of the output is wrong.`,
    );
  }
  const losses = describeLosses([decoded]);
  if (losses) throw new InputError(`${name} is damaged, so text is missing. Decoding ${losses}`);
  if (decoded.hasLoneSurrogate)
    throw new InputError(`${name} contains half of a character, which was written as U+FFFD.`);
}

/** @throws BadFileError */
async function read(path: string, limit: number): Promise<Buffer> {
  const input: AsyncIterable<Buffer> = path === '-' ? process.stdin : createReadStream(path);
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of input) {
      size += chunk.length;
      if (size > limit) break;
      chunks.push(chunk);
    }
  } catch (error) {
    throw new BadFileError(`It cannot be read: ${describeSystemError(error)}.`);
  }
  if (size > limit)
    throw new BadFileError(`It is larger than the limit of ${formatNumber(limit / 2 ** 20)} MiB.`);
  return Buffer.concat(chunks);
}
