import * as vscode from 'vscode';
import {
  decodingFile,
  encodingFile,
  MAX_ENCODED_SIZE,
  MAX_SOURCE_SIZE,
  type DecodedFile,
} from '../../codec/file/file';
import type { ResolvedProfile } from '../../codec/format/profiles';
import type { Content } from '../../codec/format/sidebands';
import type { Steps } from '../../codec/steps';
import { fieldOf } from '../../editor/command';
import { decodedName, encodedName } from '../../editor/disk/file-names';
import { writeSafely } from '../../editor/disk/safe-write';
import { nameOf, siblingOf } from '../../editor/disk/uris';
import { LONE_SURROGATE_DAMAGE } from '../../editor/editing/damage';
import { confirmDamage, reportLosses } from '../../editor/editing/guards';
import { describeError, mention, Refusal, tell } from '../../editor/messages';
import { paced } from '../../editor/pacing';
import { withProgress } from '../../editor/progress';
import { profileFor } from '../../editor/settings';
import { openDocument, uriOf } from '../../editor/tabs';
import { checkSource, createOverwriteCheck } from './file-checks';

type Result = Pick<DecodedFile, 'bytes'> & Partial<DecodedFile>;

interface Direction {
  readonly done: string;
  readonly doing: string;
  readonly maxSize: number;
  targetName(name: string): string;
  convert(source: Uint8Array, profile: ResolvedProfile): Steps<Result>;
}

const ENCODE: Direction = {
  done: 'encoded',
  doing: 'Encoding',
  maxSize: MAX_SOURCE_SIZE,
  targetName: encodedName,
  *convert(source, profile) {
    return { bytes: yield* encodingFile(source, profile) };
  },
};

function decodeUnsignedAs(content: Content): Direction {
  return {
    done: 'decoded',
    doing: 'Decoding',
    maxSize: MAX_ENCODED_SIZE,
    targetName: decodedName,
    convert: (source, { scheme }) => decodingFile(source, { scheme, content }),
  };
}

function createCommand(direction: Direction): (...args: unknown[]) => Promise<void> {
  return (...args) => convertFiles(sourcesIn(args), direction, fieldOf('profile', ...args));
}

export const encodeFiles = createCommand(ENCODE);
export const decodeFiles = createCommand(decodeUnsignedAs('text'));
export const decodeFilesAsBytes = createCommand(decodeUnsignedAs('bytes'));

/** The Explorer passes the file that was clicked, and then all that are selected. */
function sourcesIn(args: unknown[]): vscode.Uri[] {
  const { activeTab } = vscode.window.tabGroups.activeTabGroup;
  for (const candidate of [args[1], args[0], uriOf(activeTab)]) {
    const uris = [candidate].flat().filter((value) => value instanceof vscode.Uri);
    if (uris.length > 0) return uris;
  }
  throw new Refusal('There is no file to convert. Open one, or right-click it in the Explorer.');
}

async function convertFiles(
  sources: readonly vscode.Uri[],
  direction: Direction,
  chosenProfile: unknown,
): Promise<void> {
  const checkTarget = createOverwriteCheck(sources.length > 1);
  // A bad profile must stop the command before the first file is written.
  const profiles = sources.map((uri) => profileFor(openDocument(uri) ?? uri, chosenProfile));

  for (const [index, source] of sources.entries()) {
    const name = nameOf(source);
    const target = siblingOf(source, direction.targetName(name));
    try {
      await checkSource(source, direction.maxSize);
      const clearance = await checkTarget(target);
      if (clearance === 'skip') continue;

      const result = await withProgress(`${direction.doing} ${name}`, async (pause) => {
        const bytes = await vscode.workspace.fs.readFile(source);
        const converted = await paced(direction.convert(bytes, profiles[index]), pause);
        await confirmDamage(converted.damaged ? [LONE_SURROGATE_DAMAGE] : []);
        await pause(1);
        await writeSafely(target, converted.bytes, {
          isNew: clearance === 'new',
          madeFrom: source,
          lastCheck: () => pause(1),
        });
        return converted;
      });
      mention(`Wrote ${nameOf(target)}`);
      reportLosses([result], { from: name });
      if (result.finalLineEnd) await reportFinalLineEnd(name, target, result.finalLineEnd);
    } catch (error) {
      if (error instanceof vscode.CancellationError) throw error;
      tell('Error', `${name} was not ${direction.done}. ${describeError(error)}`);
    }
  }
}

async function reportFinalLineEnd(name: string, target: vscode.Uri, length: number): Promise<void> {
  const { fs } = vscode.workspace;
  const written = await fs.stat(target);
  const lastCheck = async (): Promise<void> => {
    const { mtime, size } = await fs.stat(target);
    if (mtime === written.mtime && size === written.size) return;
    throw new Refusal(
      `${nameOf(target)} has changed since it was decoded, so it was left as it is.`,
    );
  };
  const run = async (): Promise<void> => {
    await writeSafely(target, (await fs.readFile(target)).subarray(0, -length), { lastCheck });
    mention(`Wrote ${nameOf(target)}`);
  };
  tell(
    'Error',
    `${name} ends in a line end, which Encode File never writes. It was kept as data, ` +
      `so if a tool added it, the end of ${nameOf(target)} is wrong.`,
    { label: 'Decode Without It', run },
  );
}
