// The text that the preview of a document shows.
import * as vscode from 'vscode';
import { decodeInSteps } from '../../codec/decode/decoder';
import { findConflicts } from '../../codec/file/conflicts';
import { readSignature, SIGNATURE_LENGTH } from '../../codec/format/sidebands';
import type { Steps } from '../../codec/steps';
import type { Text } from '../../codec/strings/chunks';
import { readAsText } from '../../editor/disk/file-text';
import { removeMeceExtension } from '../../editor/disk/mece-extension';
import { readUpTo, statIfExists } from '../../editor/disk/files';
import { getFileName } from '../../editor/disk/uris';
import { judgeDocument } from '../../editor/document/judge';
import { getProfileOrDefault } from '../../editor/document/stated';
import { getLazyText } from '../../editor/document/text';
import { Refusal } from '../../editor/messages';
import { runPaced, type Pause } from '../../editor/pacing';
import { withProgress } from '../../editor/progress';
import { findOpenDocument, hasUnsavedEdits } from '../../editor/tabs';
import type { Judgement } from '../../recognition/judgement';
import { decodeStringsIn } from '../../recognition/decode-strings';
import { findStringsInSteps } from '../../recognition/strings';
import { judgeText } from '../../recognition/whole-text';

const MAX_FILE_SIZE = 100 * 2 ** 20;

/** Stops work on a document that has been edited meanwhile. */
class OutdatedError extends Error {}

/**
 * @returns Undefined if the source was edited before the text was ready.
 * @throws CancellationError
 */
export async function renderPreview(source: vscode.Uri): Promise<string | undefined> {
  const name = getFileName(source);
  if (await isDeleted(source))
    return `${name} was deleted or moved, so there is nothing to preview.`;
  const document = await openIfPossible(source);
  const version = document?.version;
  try {
    return await withProgress(`Decoding ${name}`, async (pause) => {
      const pauseUnlessOutdated: Pause = async (done) => {
        await pause(done);
        if (document?.version !== version) throw new OutdatedError();
      };
      const { text, judgement } = document
        ? { text: getLazyText(document), judgement: judgeDocument(document) }
        : await readLargeFile(source, pause);
      return runPaced(decodeForPreview(name, text, judgement), pauseUnlessOutdated);
    });
  } catch (error) {
    if (error instanceof OutdatedError) return undefined;
    throw error;
  }
}

export async function openIfPossible(uri: vscode.Uri): Promise<vscode.TextDocument | undefined> {
  return (
    findOpenDocument(uri) ?? vscode.workspace.openTextDocument(uri).then(undefined, () => undefined)
  );
}

export function isFile({ scheme }: vscode.Uri): boolean {
  return vscode.workspace.fs.isWritableFileSystem(scheme) !== undefined;
}

async function isDeleted(uri: vscode.Uri): Promise<boolean> {
  return isFile(uri) && !hasUnsavedEdits(uri) && !(await statIfExists(uri));
}

/** Reads a file that VS Code gives extensions no document for, as it is too large. */
async function readLargeFile(
  uri: vscode.Uri,
  pause: Pause,
): Promise<{ text: Text; judgement: Judgement }> {
  const name = getFileName(uri);
  const bytes = await readUpTo(uri, MAX_FILE_SIZE);
  const text =
    typeof bytes === 'number' ? undefined : await runPaced(readAsText(bytes), () => pause(0));
  if (!text) {
    throw new Refusal(
      `${name} is not text, or is larger than ${MAX_FILE_SIZE / 2 ** 20} MiB. MECE: Decode File takes larger files.`,
    );
  }
  const reason = removeMeceExtension(name) === name ? undefined : 'language';
  return { text, judgement: judgeText(text, { scheme: getProfileOrDefault(uri).scheme, reason }) };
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
