// Asks before a command writes to a file that was opened in the wrong encoding.
//
// VS Code shows U+FFFD for bytes that are not valid in the encoding that it assumed, as it does for
// each accent of a Windows-1252 file that is read as UTF-8. Saving then destroys those characters.
import * as vscode from 'vscode';
import { isValidText, type Charset } from '../../codec/file/charsets';
import type { Steps } from '../../text/steps';
import { splitIntoChunks, type Text } from '../../text/chunks';
import { REPLACEMENT_CHARACTER } from '../../conversion/unsafe-characters';
import { getLazyText } from '../document/text';
import { CELL_SCHEME } from '../document/uri-schemes';
import type { DocumentVersion } from '../document/version';
import { ask } from '../messages';
import { runPaced } from '../pacing';
import { runWithProgress } from '../progress';
import { formatNumber } from '../wording/numbers';

/** VS Code's names for the encodings in which a file can contain a real U+FFFD. */
const UNICODE_CHARSETS: Readonly<Record<string, Charset | undefined>> = {
  utf8: 'UTF-8',
  utf8bom: 'UTF-8',
  utf16le: 'UTF-16LE',
  utf16be: 'UTF-16BE',
};
const REOPEN = 'Reopen with Encoding…';

/** The last version of each document that passed the check, which a command runs more than once. */
const checkedVersions = new WeakMap<vscode.TextDocument, number>();
/** The encoding in which the user has agreed to edit a damaged document. */
const acceptedEncodings = new WeakMap<vscode.TextDocument, string>();

/** @throws CancellationError unless the file was read correctly, or the user wants to go on. */
export async function confirmEncoding(noted: DocumentVersion): Promise<void> {
  const { document, version } = noted;
  const { encoding } = document;
  if (checkedVersions.get(document) === version || acceptedEncodings.get(document) === encoding)
    return;
  const offset = await runWithProgress('Reading', noted, findReplacement(getLazyText(document)));
  if (offset === undefined || !(await hasInvalidBytes(document))) {
    checkedVersions.set(document, version);
    return;
  }
  const line = formatNumber(document.positionAt(offset).line + 1);
  const answer = await ask(
    `This file was opened as ${UNICODE_CHARSETS[encoding] ?? encoding}, but is in another encoding. ` +
      `The characters that could not be read are shown as "${REPLACEMENT_CHARACTER}", first on line ${line}, ` +
      'and saving the file would destroy them. Reopen it with the right encoding, and then run the ' +
      'command again. A file from Excel is often in Windows 1252.',
    REOPEN,
    'Edit Anyway',
  );
  if (answer === REOPEN) {
    // VS Code's picker acts on the active editor.
    if (vscode.window.activeTextEditor?.document !== document)
      await vscode.window.showTextDocument(document);
    void vscode.commands.executeCommand('workbench.action.editor.changeEncoding');
    throw new vscode.CancellationError();
  }
  acceptedEncodings.set(document, encoding);
}

function* findReplacement(text: Text): Steps<number | undefined> {
  let offset = 0;
  for (const { chunk } of splitIntoChunks(text)) {
    const index = chunk.indexOf(REPLACEMENT_CHARACTER);
    if (index >= 0) return offset + index;
    offset += chunk.length;
    yield offset / (text.length || 1);
  }
  return undefined;
}

async function hasInvalidBytes({
  uri,
  encoding,
  isUntitled,
}: vscode.TextDocument): Promise<boolean> {
  if (isUntitled || uri.scheme === CELL_SCHEME) return false;
  // A file that has been deleted, or that cannot be read, has no bytes that saving could destroy.
  const bytes = await vscode.workspace.fs.readFile(uri).then(undefined, () => new Uint8Array());
  const charset = UNICODE_CHARSETS[encoding];
  if (charset) return !(await runPaced(isValidText(bytes, charset)));
  return (await vscode.workspace.decode(bytes, { encoding })).includes(REPLACEMENT_CHARACTER);
}
