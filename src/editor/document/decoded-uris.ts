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
  // would be taken for a source.
  const rest = source.with({ path: `/${ending}`, fragment: ending ? '' : name }).toString();
  return vscode.Uri.from({
    scheme: VIEW_SCHEME,
    // VS Code puts an authority in lower case.
    authority: encode(rest, { profile: 'lowercase' }),
    path: source.path.slice(0, source.path.length - ending.length),
  });
}

/** The preview's name has the decoded file's extension, which gives it that file's language. */
export function toPreviewUri(source: vscode.Uri): vscode.Uri {
  const path = `/Decoded ${removeMeceExtension(getFileName(source))}`;
  return vscode.Uri.from({ scheme: PREVIEW_SCHEME, path, query: source.toString() });
}

export function isDecodedUri({ scheme }: vscode.Uri): boolean {
  return scheme === VIEW_SCHEME || scheme === PREVIEW_SCHEME;
}

/** The file that a view or a preview shows. */
export function toSourceUri(decoded: vscode.Uri): vscode.Uri {
  const renamed = getRenamedSource(decoded);
  if (renamed) return renamed;
  if (decoded.scheme === PREVIEW_SCHEME) return vscode.Uri.parse(decoded.query);
  const { path, fragment } = readAuthority(decoded);
  const ending = fragment && fragment !== getFileName(decoded) ? '.mece' : path.slice(1);
  return toPlainUri(decoded).with({ path: decoded.path + ending });
}

/** The views with unsaved edits. Each stands in for its source. */
export function listEditedViews(): vscode.TextDocument[] {
  return vscode.workspace.textDocuments.filter(
    ({ uri, isDirty }) => uri.scheme === VIEW_SCHEME && isDirty,
  );
}

/** The real file or folder at a view's own path, such as a picture beside the source. */
export function toPlainUri(view: vscode.Uri): vscode.Uri {
  return readAuthority(view).with({ path: view.path, fragment: '' });
}

function readAuthority({ authority }: vscode.Uri): vscode.Uri {
  return vscode.Uri.parse(decode(authority, { scheme: 'case-insensitive' }));
}
