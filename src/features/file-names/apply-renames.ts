// Applies renames as one WorkspaceEdit, so that editors follow them and one Undo reverts them all.
import * as vscode from 'vscode';
import { getParent } from '../../editor/disk/folder';
import { getFileName, getSibling } from '../../editor/disk/uris';

export interface Move {
  /** Where the file is before any of the moves. */
  readonly uri: vscode.Uri;
  readonly newName: string;
  /** In the preview, a move with a warning starts unticked. */
  readonly warning?: string | undefined;
}

export interface Outcome {
  /** For each move that was made, the move that reverses it. */
  readonly reversals: readonly Move[];
  /** True if the file system refused a move. VS Code then skips the remaining moves. */
  readonly hasFailed: boolean;
}

/**
 * VS Code undoes a run of renames in the order in which it made them, which fails if a folder and
 * its contents were both renamed. An empty text edit ends such a run, and runs are undone in
 * reverse. That edit needs a document, whose name the preview shows.
 */
const UNDO_DIVIDER = 'Leave this ticked, so that Undo can restore nested folders';

export async function applyMoves(moves: readonly Move[], withPreview: boolean): Promise<Outcome> {
  if (moves.length === 0) return { reversals: [], hasFailed: false };
  // `applyEdit` returns false both for a discarded preview and for a failure.
  let hasStarted = !withPreview;
  const listener = vscode.workspace.onWillRenameFiles(() => (hasStarted = true));
  try {
    const edit = withPreview ? createPreviewEdit(moves) : createEdit(moves);
    const applying = vscode.workspace.applyEdit(edit, { isRefactoring: true });
    if (!withPreview) vscode.window.setStatusBarMessage('$(loading~spin) Renaming files', applying);
    const isApplied = await applying;
    return { reversals: await findReversals(moves), hasFailed: hasStarted && !isApplied };
  } finally {
    listener.dispose();
  }
}

/**
 * Renames folders first, so that the edit has each file's final path. Undo then works from that
 * file's editor.
 */
function createEdit(moves: readonly Move[]): vscode.WorkspaceEdit {
  const edit = new vscode.WorkspaceEdit();
  const newNames = new Map(moves.map(({ uri, newName }) => [String(uri), newName]));
  for (const [index, level] of groupByNesting(moves).entries()) {
    if (index > 0) divideUndo(edit);
    for (const { uri } of level) {
      const target = locate(uri, newNames);
      edit.renameFile(getSibling(target, getFileName(uri)), target);
    }
  }
  return edit;
}

/** Folders come last, so that each rename works whichever others the user unticks. */
function createPreviewEdit(moves: readonly Move[]): vscode.WorkspaceEdit {
  const edit = new vscode.WorkspaceEdit();
  const safe = { label: 'Rename', needsConfirmation: false };
  for (const [index, level] of groupByNesting(moves).reverse().entries()) {
    if (index > 0) divideUndo(edit, safe);
    for (const { uri, newName, warning } of level) {
      const metadata = warning ? { label: warning, needsConfirmation: true } : safe;
      edit.renameFile(uri, getSibling(uri, newName), { overwrite: false }, metadata);
    }
  }
  // VS Code shows the preview only if an entry needs confirmation. This one does nothing, and is
  // not listed, because its target exists.
  const [{ uri }] = moves;
  edit.renameFile(uri, uri, { ignoreIfExists: true }, { ...safe, needsConfirmation: true });
  return edit;
}

function divideUndo(
  edit: vscode.WorkspaceEdit,
  metadata?: vscode.WorkspaceEditEntryMetadata,
): void {
  const uri = vscode.Uri.from({ scheme: 'untitled', path: UNDO_DIVIDER });
  edit.insert(uri, new vscode.Position(0, 0), '', metadata);
}

/** Groups the moves by how many of their parent folders are also moved, outermost first. */
function groupByNesting(moves: readonly Move[]): Move[][] {
  const moved = new Set(moves.map(({ uri }) => String(uri)));
  const levels: Move[][] = [];
  for (const move of moves) {
    let depth = 0;
    for (let uri = move.uri; getFileName(uri); uri = getParent(uri))
      if (moved.has(String(getParent(uri)))) depth++;
    (levels[depth] ??= []).push(move);
  }
  return levels;
}

/** Returns a file's URI after it and its parent folders have been given these new names. */
function locate(uri: vscode.Uri, newNames: ReadonlyMap<string, string>): vscode.Uri {
  const name = newNames.get(String(uri)) ?? getFileName(uri);
  return name ? vscode.Uri.joinPath(locate(getParent(uri), newNames), name) : uri;
}

/** Reads from the disk which moves were made, since VS Code does not say which were unticked. */
async function findReversals(moves: readonly Move[]): Promise<Move[]> {
  const made = new Map<string, string>();
  const namesByFolder = new Map<string, ReadonlySet<string>>();
  const reversals: Move[] = [];
  for (const { uri, newName } of groupByNesting(moves).flat()) {
    const folder = locate(getParent(uri), made);
    const names = namesByFolder.get(String(folder)) ?? (await readNames(folder));
    namesByFolder.set(String(folder), names);
    if (!names.has(newName) || names.has(getFileName(uri))) continue;
    made.set(String(uri), newName);
    reversals.push({ uri: vscode.Uri.joinPath(folder, newName), newName: getFileName(uri) });
  }
  return reversals;
}

/** A folder that was deleted meanwhile has no names. */
async function readNames(folder: vscode.Uri): Promise<Set<string>> {
  const entries = await vscode.workspace.fs.readDirectory(folder).then(undefined, () => []);
  return new Set(entries.map(([name]) => name));
}
