// Converts between the URI of a file, the source, and the URI of its decoded view or its preview.
//
// The view's path is that of the decoded file, which gives it that file's language or viewer. The
// rest of the source's URI is encoded in the view's authority, so that a view can be restored after
// a reload from its URI alone.
import * as vscode from 'vscode';
import { decode, encode } from '../../codec';
import { removeMeceExtension } from '../disk/mece-extension';
import { getFileName } from '../disk/uris';
import { getRenamedSource } from './renamed-sources';
import { PREVIEW_SCHEME, VIEW_SCHEME } from './uri-schemes';

export function toViewUri(source: vscode.Uri): vscode.Uri {
  const name = getFileName(source);
  const ending = name.slice(removeMeceExtension(name).length);
  // If the source does not end in `.mece`, its name is recorded. Otherwise every file beside it
  // would be mistaken for a source.
  const rest = source.with({ path: `/${ending}`, fragment: ending ? '' : name }).toString();
  return vscode.Uri.from({
    scheme: VIEW_SCHEME,
    // VS Code puts an authority in lower case.
    authority: encode(rest, { profile: 'lowercase' }),
    path: source.path.slice(0, source.path.length - ending.length),
  });
}

/** A preview of nothing, for the missing side of a diff. */
export const EMPTY_PREVIEW = vscode.Uri.from({ scheme: PREVIEW_SCHEME, path: '/Nothing' });

/**
 * Returns a URI in the source's folder, so that Save As starts there and tabs with the same name
 * can be told apart. The name has the decoded file's extension, which sets the preview's language.
 */
export function toPreviewUri(source: vscode.Uri): vscode.Uri {
  const folder = source.path.startsWith('/')
    ? source.path.slice(0, source.path.lastIndexOf('/'))
    : (vscode.workspace.workspaceFolders?.at(0)?.uri.path.replace(/\/$/, '') ?? '');
  const path = folder + getPreviewName(source);
  return vscode.Uri.from({ scheme: PREVIEW_SCHEME, path, query: source.toString() });
}

/**
 * Save As suggests the preview's own name, and drops the final slash. That slash is what makes the
 * suggested file differ from the preview, which VS Code would refuse to overwrite.
 */
function getPreviewName(source: vscode.Uri): string {
  return `/Decoded ${removeMeceExtension(getFileName(source))}/`;
}

/** False for the real files and folders that Save As reaches through the scheme of previews. */
export function isPreviewUri(uri: vscode.Uri): boolean {
  if (uri.scheme !== PREVIEW_SCHEME) return false;
  if (!uri.query) return uri.path === EMPTY_PREVIEW.path;
  const name = getPreviewName(vscode.Uri.parse(uri.query));
  // A tab that 0.6.0 left open has neither the folder nor the slash.
  return uri.path.endsWith(name) || `${uri.path}/` === name;
}

export function isDecodedUri({ scheme }: vscode.Uri): boolean {
  return scheme === VIEW_SCHEME || scheme === PREVIEW_SCHEME;
}

/** Returns the URI of the file that a view or a preview shows. */
export function toSourceUri(decoded: vscode.Uri): vscode.Uri {
  const renamed = getRenamedSource(decoded);
  if (renamed) return renamed;
  if (decoded.scheme === PREVIEW_SCHEME) return vscode.Uri.parse(decoded.query);
  const { path, fragment } = readAuthority(decoded);
  const ending = fragment && fragment !== getFileName(decoded) ? '.mece' : path.slice(1);
  return toPlainUri(decoded).with({ path: decoded.path + ending });
}

/** Lists the views that have unsaved edits, and so are newer than their sources. */
export function listEditedViews(): vscode.TextDocument[] {
  return vscode.workspace.textDocuments.filter(
    ({ uri, isDirty }) => uri.scheme === VIEW_SCHEME && isDirty,
  );
}

/** Returns the real file or folder at a decoded URI's path, such as a picture beside the source. */
export function toPlainUri(decoded: vscode.Uri): vscode.Uri {
  const { path } = decoded;
  if (decoded.scheme === VIEW_SCHEME) return readAuthority(decoded).with({ path, fragment: '' });
  // The source of a preview may be untitled, or be git's copy of a file.
  const writable = [
    vscode.Uri.parse(decoded.query),
    vscode.workspace.workspaceFolders?.at(0)?.uri,
  ].find((uri) => uri && vscode.workspace.fs.isWritableFileSystem(uri.scheme));
  return writable?.with({ path, query: '', fragment: '' }) ?? vscode.Uri.file(path);
}

function readAuthority({ authority }: vscode.Uri): vscode.Uri {
  return vscode.Uri.parse(decode(authority, { scheme: 'case-insensitive' }));
}
