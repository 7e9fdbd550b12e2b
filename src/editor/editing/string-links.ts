// Identifies an encoded string in the arguments of a command link, for the hover and the
// refactorings.
import * as vscode from 'vscode';
import { assertUnchanged, DocumentChangedError } from '../document/version';
import { isSameUri } from '../tabs';
import { takeDocumentSnapshot, type Snapshot } from './snapshot';

/** A link contains only numbers, so that none of the user's text ends up in a command URI. */
export type StringLink = [document: number, version: number, offset: number];

/** The "Not MECE" command of the hover and the quick fix. Its arguments are a `StringLink`. */
export const IGNORE_COMMAND = '_mece.ignore';

const ids = new WeakMap<vscode.TextDocument, number>();
let lastId = 0;
let isClosingHover = false;

export function createLink(document: vscode.TextDocument, position: vscode.Position): StringLink {
  const id = ids.get(document) ?? ++lastId;
  ids.set(document, id);
  return [id, document.version, document.offsetAt(position)];
}

/**
 * Closes the hover and gives the editor the focus, as VS Code does neither after a click on a link.
 * @returns A snapshot of the link's editor, as if its only cursor were at the link's string.
 * @throws CancellationError for the second click of a double click.
 */
export async function followLink([id, version, offset]: StringLink): Promise<Snapshot> {
  if (isClosingHover) throw new vscode.CancellationError();
  const document = vscode.workspace.textDocuments.find((open) => ids.get(open) === id);
  isClosingHover = true;
  await closeHover(document).finally(() => (isClosingHover = false));
  if (!document) throw new DocumentChangedError();
  assertUnchanged({ document, version });
  const cursor = document.positionAt(offset);
  const selections = [new vscode.Selection(cursor, cursor)];
  return { ...(await takeDocumentSnapshot(document)), version, selections };
}

async function closeHover(document: vscode.TextDocument | undefined): Promise<void> {
  const input = vscode.window.tabGroups.activeTabGroup.activeTab?.input;
  const isLeftSide =
    input instanceof vscode.TabInputTextDiff && isSameUri(document?.uri, input.original);
  await vscode.commands.executeCommand('editor.action.hideHover');
  // Focusing the group of a diff always focuses its right side.
  await vscode.commands.executeCommand(
    isLeftSide
      ? 'workbench.action.compareEditor.focusSecondarySide'
      : 'workbench.action.focusActiveEditorGroup',
  );
}
