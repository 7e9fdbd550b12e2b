import * as vscode from 'vscode';
import { ProfileError } from '../../codec/errors';
import { readHeader } from '../../codec/file/charsets';
import {
  decodeFileInSteps,
  encodeFileInSteps,
  MAX_ENCODED_SIZE,
  MAX_SOURCE_SIZE,
  type DecodedFile,
} from '../../codec/file/file';
import type { Content } from '../../codec/format/sidebands';
import type { Steps } from '../../text/steps';
import { LONE_SURROGATE_HAZARD } from '../../conversion/unsafe-characters';
import { readArgument, readSelectedFiles, registerCommands } from '../../editor/command';
import { reportDamage } from '../../editor/damage';
import { assertNoConflict, chooseFileScheme } from '../../editor/disk/file-text';
import { findDamageInFile, type Damage } from '../../editor/disk/find-damage';
import { toDecodedName, toEncodedName } from '../../editor/disk/mece-extension';
import { writeSafely } from '../../editor/disk/safe-write';
import { getFileName, getSibling } from '../../editor/disk/uris';
import { explainWriteError } from '../../editor/disk/write-errors';
import { isDecodedUri, toSourceUri } from '../../editor/document/decoded-uris';
import { confirmHazards } from '../../editor/editing/confirmations';
import { describeError, notify, Refusal, showInStatusBar } from '../../editor/messages';
import { runPaced } from '../../editor/pacing';
import { withProgress } from '../../editor/progress';
import { getMeceFileScope, getProfile, requireUserSettings } from '../../editor/settings';
import { findOpenDocument } from '../../editor/tabs';
import { describeLosses } from '../../editor/wording/losses';
import { checkSource, createOverwriteCheck } from './file-checks';

type Result = Pick<DecodedFile, 'bytes'> & Partial<DecodedFile> & { readonly damage?: Damage };

interface Direction {
  readonly done: string;
  readonly doing: string;
  readonly maxSize: number;
  toTargetName(name: string): string;
  /** Returns the file to convert when the command is run on this URI. */
  toSource(uri: vscode.Uri): vscode.Uri;
  /**
   * Reads the settings, and returns a function that converts one file.
   * @param chosen The command's `profile` argument.
   * @throws ProfileError
   */
  prepare(source: vscode.Uri, chosen: unknown): (bytes: Uint8Array) => Steps<Result>;
}

const ENCODE_FILE: Direction = {
  done: 'encoded',
  doing: 'Encoding',
  maxSize: MAX_SOURCE_SIZE,
  toTargetName: toEncodedName,
  toSource(uri) {
    if (isDecodedUri(uri))
      throw new Refusal(
        `This tab shows ${getFileName(toSourceUri(uri))} decoded, and is not a file that can be encoded.`,
      );
    return uri;
  },
  prepare(source, chosen) {
    const profile = getProfile(findOpenDocument(source) ?? source, chosen);
    return function* (bytes) {
      return { bytes: yield* encodeFileInSteps(bytes, profile) };
    };
  },
};

function decodeUnsignedAs(content: Content): Direction {
  return {
    done: 'decoded',
    doing: 'Decoding',
    maxSize: MAX_ENCODED_SIZE,
    toTargetName: toDecodedName,
    toSource: (uri) => (isDecodedUri(uri) ? toSourceUri(uri) : uri),
    prepare(source, chosen) {
      const scope = getMeceFileScope(source);
      const given = chosen === undefined ? undefined : getProfile(scope, chosen).scheme;
      return function* (bytes) {
        yield* assertNoConflict(bytes);
        // A signed file does not need the active profile, so an invalid one is not an error here.
        const scheme =
          readHeader(bytes).signature?.scheme ??
          given ??
          chooseFileScheme(bytes, requireUserSettings(scope));
        const decoded = yield* decodeFileInSteps(bytes, { scheme, content });
        if (!describeLosses([decoded])) return decoded;
        return { ...decoded, damage: yield* findDamageInFile(bytes, { scheme, content }) };
      };
    },
  };
}

function createCommand(direction: Direction): (...args: unknown[]) => Promise<void> {
  return (...args) =>
    convertFiles(
      readSelectedFiles(args, 'convert').map((uri) => direction.toSource(uri)),
      direction,
      readArgument('profile', ...args),
    );
}

export function registerFileCommands(): vscode.Disposable {
  return registerCommands({
    'mece.encodeFile': createCommand(ENCODE_FILE),
    'mece.decodeFile': createCommand(decodeUnsignedAs('text')),
    'mece.decodeFileAsBytes': createCommand(decodeUnsignedAs('bytes')),
  });
}

async function convertFiles(
  sources: readonly vscode.Uri[],
  direction: Direction,
  chosenProfile: unknown,
): Promise<void> {
  const checkTarget = createOverwriteCheck(sources.length > 1);
  // A bad profile must stop the command before the first file is written.
  const conversions = sources.map((uri) => direction.prepare(uri, chosenProfile));

  for (const [index, source] of sources.entries()) {
    const name = getFileName(source);
    const target = getSibling(source, direction.toTargetName(name));
    try {
      await checkSource(source, direction.maxSize);
      const decision = await checkTarget(target);
      if (decision === 'skip') continue;

      const result = await withProgress(`${direction.doing} ${name}`, async (pause) => {
        const bytes = await vscode.workspace.fs.readFile(source);
        const converted = await runPaced(conversions[index](bytes), pause);
        await confirmHazards(converted.hasLoneSurrogate ? [LONE_SURROGATE_HAZARD] : []);
        await pause(1);
        await writeSafely(target, converted.bytes, {
          isNew: decision === 'new',
          madeFrom: source,
          checkBeforeWrite: () => pause(1),
        });
        return converted;
      });
      showInStatusBar(`Wrote ${getFileName(target)}`);
      const losses = describeLosses([result]);
      if (losses) reportDamage(`Decoding ${name} ${losses}`, source, result.damage);
      if (result.finalLineEnd) await reportFinalLineEnd(name, target, result.finalLineEnd);
    } catch (error) {
      if (error instanceof vscode.CancellationError || error instanceof ProfileError) throw error;
      const cause = explainWriteError(describeError(error));
      notify('Error', `${name} was not ${direction.done}. ${cause}`);
    }
  }
}

async function reportFinalLineEnd(name: string, target: vscode.Uri, length: number): Promise<void> {
  const { fs } = vscode.workspace;
  const written = await fs.stat(target);
  const checkBeforeWrite = async (): Promise<void> => {
    const { mtime, size } = await fs.stat(target);
    if (mtime === written.mtime && size === written.size) return;
    throw new Refusal(
      `${getFileName(target)} has changed since it was decoded, so the line break was not removed.`,
    );
  };
  const run = async (): Promise<void> => {
    await writeSafely(target, (await fs.readFile(target)).subarray(0, -length), {
      checkBeforeWrite,
    });
    showInStatusBar(`Wrote ${getFileName(target)}`);
  };
  notify(
    'Error',
    `The end of ${getFileName(target)} may be wrong. ${name} ends with a line break that another ` +
      'tool probably added, and that line break was decoded too.',
    { label: 'Decode Without It', run },
  );
}
