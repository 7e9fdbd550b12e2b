// Open Decoded and Preview Decoded Text, for a file or for both sides of a diff.
import * as vscode from 'vscode';
import { readArgument, registerCommands } from '../../editor/command';
import { getFileName } from '../../editor/disk/uris';
import { isDecodedUri } from '../../editor/document/decoded-uris';
import { readDocumentSignature } from '../../editor/document/classify-document';
import { restoreRenamedSources } from '../../editor/document/renamed-sources';
import { PREVIEW_SCHEME } from '../../editor/document/uri-schemes';
import { Refusal } from '../../editor/messages';
import { getTabUri, isSameUri, openIfPossible } from '../../editor/tabs';
import { registerDiffMarks } from './diff-marks';
import { openDiff } from './diffs';
import { isFile } from './preview-source';
import { Previews } from './previews';
import { DecodedViews, hasView } from './views';

interface Shown {
  readonly views: DecodedViews;
  readonly previews: Previews;
}

export function registerDecodedView(workspaceState: vscode.Memento): vscode.Disposable {
  restoreRenamedSources(workspaceState);
  const shown = { views: new DecodedViews(), previews: new Previews() };
  return vscode.Disposable.from(
    shown.views,
    shown.previews,
    registerDiffMarks(),
    registerCommands({
      'mece.openDecoded': (...args: unknown[]) =>
        isResourceState(args[0])
          ? openChanges(shown, args.filter(isResourceState))
          : openDecoded(shown, args[0], args[1]),
      'mece.openPreview': (uri) => openPreview(shown, uri),
    }),
  );
}

function isResourceState(argument: unknown): argument is vscode.SourceControlResourceState {
  return readArgument('resourceUri', argument) instanceof vscode.Uri;
}

/** Source Control passes each selected change. Its command says what a click on it would open. */
async function openChanges(
  shown: Shown,
  changes: readonly vscode.SourceControlResourceState[],
): Promise<void> {
  for (const { resourceUri, command } of changes) {
    const [left, right, title] = (command?.arguments ?? []) as unknown[];
    if (left instanceof vscode.Uri && right instanceof vscode.Uri)
      await openDiff(shown, [left, right], typeof title === 'string' ? title : getFileName(right));
    else await openDecoded(shown, left instanceof vscode.Uri ? left : resourceUri, []);
  }
}

/** A title bar passes the file's URI. The Explorer passes that, and then a list of URIs. */
async function openDecoded(shown: Shown, argument: unknown, selection: unknown): Promise<void> {
  const tab = vscode.window.tabGroups.activeTabGroup.activeTab;
  const source = findSource(argument);
  if (!source)
    throw new Refusal('There is no file to decode. Open one, or right-click it in the Explorer.');
  const sides = Array.isArray(selection)
    ? undefined
    : listDiffs(tab).find((pair) => pair.some((side) => isSameUri(side, source)));
  if ((sides ?? [source]).some(isDecodedUri))
    throw new Refusal('This tab already shows decoded text.');

  if (sides) {
    const title = tab?.input instanceof vscode.TabInputTextDiff ? tab.label : getFileName(source);
    await openDiff(shown, sides, title);
  } else if (await hasView(source)) {
    await shown.views.open(source);
  } else {
    await openPreview(shown, source);
  }
}

async function openPreview(shown: Shown, argument: unknown): Promise<void> {
  const source = findSource(argument);
  if (!source) throw new Refusal('There is no text to preview. Open a file first.');
  if (source.scheme === PREVIEW_SCHEME)
    throw new Refusal('This tab is already a preview of decoded text.');
  const document = await openIfPossible(source);
  // Encoded bytes, such as a picture, need VS Code's viewer, which only a decoded view can use.
  const needsViewer =
    document &&
    readDocumentSignature(document)?.content === 'bytes' &&
    isFile(source) &&
    !document.isDirty;
  await (needsViewer ? shown.views : shown.previews).open(source, {
    viewColumn: vscode.ViewColumn.Beside,
    preserveFocus: true,
  });
}

/** Prefers the active editor to the active tab, which may be a notebook or a multi-file diff. */
function findSource(argument: unknown): vscode.Uri | undefined {
  if (argument instanceof vscode.Uri) return argument;
  const tab = vscode.window.tabGroups.activeTabGroup.activeTab;
  const active = vscode.window.activeTextEditor?.document.uri;
  return active && active.scheme !== 'output' ? active : getTabUri(tab);
}

/** Lists the two sides of each diff that a tab shows. */
function listDiffs(tab: vscode.Tab | undefined): vscode.Uri[][] {
  const { textDiffs = [tab?.input] } = (tab?.input ?? {}) as { textDiffs?: unknown[] };
  return textDiffs
    .filter((input) => input instanceof vscode.TabInputTextDiff)
    .map(({ original, modified }) => [original, modified]);
}
