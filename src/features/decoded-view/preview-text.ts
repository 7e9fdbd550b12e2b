// The text that the preview of a document shows.
import * as vscode from 'vscode';
import { decodeInSteps } from '../../codec/decode/decoder';
import { findConflicts } from '../../codec/file/conflicts';
import { readSignature, SIGNATURE_LENGTH } from '../../codec/format/sidebands';
import type { Steps } from '../../codec/steps';
import type { Text } from '../../codec/strings/chunks';
import { withoutMeceExtension } from '../../editor/disk/file-names';
import { textOfBytes } from '../../editor/disk/file-text';
import { nameOf, readUpTo, statIfExists } from '../../editor/disk/uris';
import { judge } from '../../editor/document/judgement';
import { readingProfile } from '../../editor/document/stated';
import { textOf } from '../../editor/document/text';
import { Refusal } from '../../editor/messages';
import { paced, type Pause } from '../../editor/pacing';
import { withProgress } from '../../editor/progress';
import { hasUnsavedEdits, openDocument } from '../../editor/tabs';
import type { Judgement } from '../../recognition/judgement';
import { decodeStringsIn, findStringsInSteps } from '../../recognition/strings';
import { judgeText } from '../../recognition/whole';

const MAX_FILE_SIZE = 100 * 2 ** 20;

/** Stops work on a document that has been edited meanwhile. */
class Outdated extends Error {}

/**
 * @returns Undefined if the source was edited before the text was ready.
 * @throws CancellationError
 */
export async function renderPreview(source: vscode.Uri): Promise<string | undefined> {
  const name = nameOf(source);
  if (await isDeleted(source))
    return `${name} was deleted or moved, so there is nothing to preview.`;
  const document = await openIfPossible(source);
  const version = document?.version;
  try {
    return await withProgress(`Decoding ${name}`, async (pause) => {
      const pauseUnlessOutdated: Pause = async (done) => {
        await pause(done);
        if (document?.version !== version) throw new Outdated();
      };
      const { text, judgement } = document
        ? { text: textOf(document), judgement: judge(document) }
        : await readHiddenFile(source, pause);
      return paced(decodeForPreview(name, text, judgement), pauseUnlessOutdated);
    });
  } catch (error) {
    if (error instanceof Outdated) return undefined;
    throw error;
  }
}

export async function openIfPossible(uri: vscode.Uri): Promise<vscode.TextDocument | undefined> {
  return (
    openDocument(uri) ?? vscode.workspace.openTextDocument(uri).then(undefined, () => undefined)
  );
}

export function isFile({ scheme }: vscode.Uri): boolean {
  return vscode.workspace.fs.isWritableFileSystem(scheme) !== undefined;
}

async function isDeleted(uri: vscode.Uri): Promise<boolean> {
  return isFile(uri) && !hasUnsavedEdits(uri) && !(await statIfExists(uri));
}

/** Reads a file that VS Code gives extensions no document for, as it is too large. */
async function readHiddenFile(
  uri: vscode.Uri,
  pause: Pause,
): Promise<{ text: Text; judgement: Judgement }> {
  const name = nameOf(uri);
  const bytes = await readUpTo(uri, MAX_FILE_SIZE);
  const text =
    typeof bytes === 'number' ? undefined : await paced(textOfBytes(bytes), () => pause(0));
  if (!text) {
    throw new Refusal(
      `${name} is not text, or is larger than ${MAX_FILE_SIZE / 2 ** 20} MiB. MECE: Decode File takes larger files.`,
    );
  }
  const reason = withoutMeceExtension(name) === name ? undefined : 'language';
  return { text, judgement: judgeText(text, { scheme: readingProfile(uri).scheme, reason }) };
}

function* decodeForPreview(name: string, text: Text, judgement: Judgement): Steps<string> {
  if (judgement.reason) {
    if (readSignature(text.slice(0, SIGNATURE_LENGTH))?.content === 'bytes') {
      return `${name} holds bytes, not text. Save it, and use MECE: Open Decoded.`;
    }
    if ((yield* findConflicts(text)).length > 0)
      return `${name} has a merge conflict. Resolve that in the encoded file first.`;
    return yield* decodeInSteps(text, judgement.scheme);
  }
  let decoded = '';
  for (const part of findStringsInSteps(text, { start: 0, end: text.length }, judgement)) {
    decoded += decodeStringsIn(text, part, part.strings);
    yield part.end / text.length;
  }
  return decoded;
}
