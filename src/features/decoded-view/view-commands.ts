// Open Decoded and Open Decoded Preview, for a file or for both sides of a diff.
import * as vscode from 'vscode';
import { registerCommands } from '../../editor/command';
import { statIfExists } from '../../editor/disk/files';
import { removeMeceExtension } from '../../editor/disk/mece-extension';
import { getFileName } from '../../editor/disk/uris';
import { readDocumentSignature } from '../../editor/document/judge';
import { PREVIEW_SCHEME, VIEW_SCHEME } from '../../editor/document/uri-schemes';
import { Refusal } from '../../editor/messages';
import { getTabUri, isSameUri } from '../../editor/tabs';
import { DecodedViews } from './open-decoded';
import { EMPTY_PREVIEW, Previews } from './preview';
import { isFile, openIfPossible } from './preview-text';

interface Shown {
  readonly views: DecodedViews;
  readonly previews: Previews;
}

export function registerDecodedView(): vscode.Disposable {
  const shown = { views: new DecodedViews(), previews: new Previews() };
  return vscode.Disposable.from(
    shown.views,
    shown.previews,
    registerCommands({
      'mece.openDecoded': (uri, selection) => openDecoded(shown, uri, selection),
      'mece.openPreview': (uri) => openPreview(shown, uri),
    }),
  );
}

/** A title bar passes the file's URI. The Explorer passes that, and then a list of URIs. */
async function openDecoded(shown: Shown, argument: unknown, selection: unknown): Promise<void> {
  const tab = vscode.window.tabGroups.activeTabGroup.activeTab;
  const source = argument instanceof vscode.Uri ? argument : getTabUri(tab);
  if (!source) {
    throw new Refusal(
      'There is no file to open decoded. Open a .mece file, or right-click it in the Explorer.',
    );
  }
  const input = Array.isArray(selection) ? undefined : tab?.input;
  if (
    input instanceof vscode.TabInputTextDiff &&
    [input.original, input.modified].some((side) => isSameUri(side, source))
  ) {
    await openDiff(shown, [input.original, input.modified], `${tab?.label ?? ''} (decoded)`);
  } else {
    await shown.views.open(source);
  }
}

async function openPreview(shown: Shown, argument: unknown): Promise<void> {
  const active =
    vscode.window.activeTextEditor?.document.uri ??
    getTabUri(vscode.window.tabGroups.activeTabGroup.activeTab);
  const source = argument instanceof vscode.Uri ? argument : active;
  if (!source) throw new Refusal('There is no text editor to work in. Open a file first.');
  if (source.scheme === PREVIEW_SCHEME) throw new Refusal('This is the decoded preview already.');
  const document = await openIfPossible(source);
  // Bytes, such as a picture's, need the viewer that a decoded view gets.
  if (
    document &&
    readDocumentSignature(document)?.content === 'bytes' &&
    isFile(source) &&
    !document.isDirty
  ) {
    await shown.views.open(source, { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true });
  } else {
    await shown.previews.showBeside(source);
  }
}

/** A `.mece` file is shown by its view, any other by its preview, and a missing one as empty. */
async function openDiff(shown: Shown, sides: readonly vscode.Uri[], title: string): Promise<void> {
  if (sides.some(({ scheme }) => scheme === VIEW_SCHEME || scheme === PREVIEW_SCHEME)) {
    throw new Refusal('This is decoded already.');
  }
  const decoded = new Map<vscode.Uri, vscode.Uri>();
  for (const side of sides.filter(isFile)) {
    const name = getFileName(side);
    if (!(await statIfExists(side))) decoded.set(side, EMPTY_PREVIEW);
    else if (removeMeceExtension(name) !== name)
      decoded.set(side, (await shown.views.prepare(side)).uri);
  }
  const others = sides.filter((side) => !decoded.has(side));
  await shown.previews.show(others, (previews) => {
    const [left, right] = sides.map((side) => decoded.get(side) ?? previews[others.indexOf(side)]);
    return vscode.commands.executeCommand('vscode.diff', left, right, title, { preview: false });
  });
}
