// Converts between the URI of a `.mece` file, the source, and the URI of its decoded view.
//
// The view's path is that of the decoded file, which gives it that file's language or viewer. The
// rest of the source's URI is encoded in the view's authority, so that a view can be restored after
// a reload from its URI alone.
import * as vscode from 'vscode';
import { decode, encode } from '../../codec';
import { removeMeceExtension } from '../disk/mece-extension';
import { getFileName } from '../disk/uris';
import { VIEW_SCHEME } from './uri-schemes';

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

/** The encoded file that a view shows. */
export function toSourceUri(view: vscode.Uri): vscode.Uri {
  const { path, fragment } = readAuthority(view);
  const ending = fragment && fragment !== getFileName(view) ? '.mece' : path.slice(1);
  return toPlainUri(view).with({ path: view.path + ending });
}

/** The real file or folder at a view's own path, such as a picture beside the source. */
export function toPlainUri(view: vscode.Uri): vscode.Uri {
  return readAuthority(view).with({ path: view.path, fragment: '' });
}

function readAuthority({ authority }: vscode.Uri): vscode.Uri {
  return vscode.Uri.parse(decode(authority, { scheme: 'case-insensitive' }));
}
