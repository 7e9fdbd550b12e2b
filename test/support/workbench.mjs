import { assert } from 'chai';
import * as vscode from 'vscode';
import { clearNotifications } from './notifications.mjs';
import { until } from './until.mjs';

export const run = vscode.commands.executeCommand;

let folders = 0;
const cleanUps = [];

export function disposeAfterTest(disposable) {
  cleanUps.push(() => disposable.dispose());
}

/** Writes a file into a new folder of the workspace. */
export async function createFile(name, content, workspaceFolder = 0) {
  const root = vscode.workspace.workspaceFolders[workspaceFolder].uri;
  const uri = vscode.Uri.joinPath(root, `case-${++folders}`, name);
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  await vscode.workspace.fs.writeFile(uri, bytes);
  return uri;
}

/** Shows a document with all of its text selected. */
export async function show(document) {
  const editor = await vscode.window.showTextDocument(document, { preview: false });
  const { end } = editor.document.lineAt(editor.document.lineCount - 1).range;
  await select(editor, [0, 0, end.line, end.character]);
  return editor;
}

export async function open(content, name = 'file.md', workspaceFolder = 0) {
  return show(await createFile(name, content, workspaceFolder));
}

/** Opens a text in which `▸` is the cursor, or `«` and `»` enclose the selection. */
export async function openMarked(marked, name) {
  const editor = await open(marked.replace(/[▸«»]/g, ''), name);
  const start = marked.search(/[▸«]/);
  const [from, to] = [start, Math.max(start, marked.indexOf('»') - 1)].map((offset) =>
    editor.document.positionAt(offset),
  );
  await select(editor, [from.line, from.character, to.line, to.character]);
  return editor;
}

export async function openReadOnly(content) {
  const provider = { provideTextDocumentContent: () => content };
  disposeAfterTest(vscode.workspace.registerTextDocumentContentProvider('fixed', provider));
  return show(vscode.Uri.parse(`fixed:/${++folders}.md`));
}

/** Opens a notebook, and returns the editor of its one cell. */
export async function openCell(text, language = 'python') {
  const cell = new vscode.NotebookCellData(vscode.NotebookCellKind.Code, text, language);
  const data = new vscode.NotebookData([cell]);
  const notebook = await vscode.workspace.openNotebookDocument('jupyter-notebook', data);
  return editCell(notebook);
}

export async function editCell(notebook) {
  await vscode.window.showNotebookDocument(notebook);
  return until(async () => {
    await run('notebook.cell.edit');
    assert.equal(vscode.window.activeTextEditor?.document, notebook.cellAt(0).document);
    return vscode.window.activeTextEditor;
  });
}

/** Each selection is `[line, character]` or `[line, character, line, character]`. */
export async function select(editor, ...selections) {
  editor.selections = selections.map(([a, b, c = a, d = b]) => new vscode.Selection(a, b, c, d));
  await settle();
}

/** A round trip to the workbench, after which its earlier events have arrived. */
export async function settle() {
  await run('noop');
}

export async function selectionsOf(editor) {
  await settle();
  return editor.selections.map(({ anchor, active }) => [
    anchor.line,
    anchor.character,
    active.line,
    active.character,
  ]);
}

export function insert(editor, line, character, text) {
  return editor.edit((builder) => builder.insert(new vscode.Position(line, character), text));
}

/** Changes a setting until the test ends: for a language or a folder, if the scope names one. */
export async function configure(key, value, scope) {
  const { Global, WorkspaceFolder } = vscode.ConfigurationTarget;
  const update = (to) =>
    vscode.workspace
      .getConfiguration(undefined, scope)
      .update(
        key,
        to,
        scope instanceof vscode.Uri ? WorkspaceFolder : Global,
        Boolean(scope?.languageId),
      );
  cleanUps.push(() => update(undefined));
  await update(value);
}

/** @returns A function that waits for a progress notification, and presses its Cancel. */
export function watchProgress() {
  const { withProgress } = vscode.window;
  let token;
  vscode.window.withProgress = (options, task) =>
    withProgress(options, (progress, given) => task(progress, (token = given)));
  cleanUps.push(() => (vscode.window.withProgress = withProgress));
  return () =>
    until(async () => {
      await run('notification.acceptPrimaryAction');
      assert.isTrue(token?.isCancellationRequested);
    });
}

export async function resetWorkbench() {
  await run('workbench.action.closeQuickOpen');
  await clearNotifications();
  await until(async () => {
    await run('workbench.action.revertAndCloseActiveEditor');
    assert.isEmpty(vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs));
  });
  for (const cleanUp of cleanUps.splice(0)) await cleanUp();
}
