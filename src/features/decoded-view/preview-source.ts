// Reads the source of a preview, from its document or from its file, and decodes it.
import * as vscode from 'vscode';
import { findConflicts } from '../../codec/file/conflicts';
import { readSignature } from '../../codec/format/sidebands';
import type { Steps } from '../../text/steps';
import type { Text } from '../../text/chunks';
import { readAsText } from '../../editor/disk/file-text';
import { readUpTo, statIfExists } from '../../editor/disk/files';
import { removeMeceExtension } from '../../editor/disk/mece-extension';
import { getFileName } from '../../editor/disk/uris';
import { classifyDocument } from '../../editor/document/classify-document';
import { Refusal } from '../../editor/messages';
import { runPaced, type Pause } from '../../editor/pacing';
import { getMeceFileScope, getUserSettings } from '../../editor/settings';
import { hasUnsavedEdits, openIfPossible } from '../../editor/tabs';
import { readAsWhole, type Classification } from '../../recognition/classification';
import { classifyText } from '../../recognition/whole-text';
import { chooseSyntax } from '../../syntax/syntaxes';
import {
  renderStrings,
  renderText,
  renderWhole,
  type Rendered,
  type Reusable,
} from './preview-text';

const MAX_FILE_SIZE = 100 * 2 ** 20;

/**
 * Decodes the source's current text. Edits that are made during the work do not stop it.
 * @param takeReusable Returns the previous result. It is called just before the text is read.
 */
export async function renderPreview(
  source: vscode.Uri,
  takeReusable: () => Reusable | undefined,
  pause: Pause,
): Promise<Rendered> {
  const name = getFileName(source);
  if (await isDeleted(source))
    return runPaced(renderText(`${name} was deleted or moved, so there is nothing to preview.`));
  const document = await openIfPossible(source);
  const reusable = takeReusable();
  // Without a document there are no change events, so nothing can be reused.
  const earlier = document && reusable;
  const { text, classification } = document
    ? { text: document.getText(), classification: classifyDocument(document) }
    : await readLargeFile(source, pause);
  const steps =
    classification.kind === 'strings'
      ? renderStrings(text, classification, earlier)
      : renderMece(name, text, classification);
  return runPaced(steps, pause);
}

export function isFile({ scheme }: vscode.Uri): boolean {
  return vscode.workspace.fs.isWritableFileSystem(scheme) !== undefined;
}

async function isDeleted(uri: vscode.Uri): Promise<boolean> {
  return isFile(uri) && !hasUnsavedEdits(uri) && !(await statIfExists(uri));
}

/** Reads a file that is too large for VS Code to provide to extensions as a document. */
async function readLargeFile(
  uri: vscode.Uri,
  pause: Pause,
): Promise<{ text: Text; classification: Classification }> {
  const name = getFileName(uri);
  const bytes = await readUpTo(uri, MAX_FILE_SIZE);
  const text =
    typeof bytes === 'number' ? undefined : await runPaced(readAsText(bytes), () => pause(0));
  if (!text) {
    throw new Refusal(
      `${name} cannot be previewed, because it is not text or is larger than ${MAX_FILE_SIZE / 2 ** 20} MiB. For a larger file, use Decode File Contents.`,
    );
  }
  const isMeceFile = removeMeceExtension(name) !== name;
  const stated: Classification = {
    ...getUserSettings(isMeceFile ? getMeceFileScope(uri) : uri),
    kind: 'strings',
    syntax: chooseSyntax(text, name),
  };
  return {
    text,
    classification: classifyText(text, isMeceFile ? readAsWhole(stated, 'language') : stated),
  };
}

function* renderMece(name: string, text: Text, classification: Classification): Steps<Rendered> {
  const source = text.slice(0, text.length);
  if (readSignature(source)?.content === 'bytes')
    return yield* renderText(
      `${name} contains encoded bytes, not text. Save it, and then use MECE: Open Decoded.`,
    );
  if ((yield* findConflicts(source)).length > 0)
    return yield* renderText(
      `${name} has a merge conflict. Resolve the conflict in the encoded file first.`,
    );
  return yield* renderWhole(source, classification.scheme);
}
