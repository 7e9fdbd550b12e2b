// A view's URI has the decoded file's path, which gives it that file's language or viewer. The
// rest of the source's URI is in its authority, so that it needs no memory after a reload.
import * as vscode from 'vscode';
import { decode, encode } from '../../codec';
import { withoutMeceExtension } from '../disk/file-names';
import { nameOf } from '../disk/uris';
import { VIEW_SCHEME } from './facts';

export function viewOf(source: vscode.Uri): vscode.Uri {
  const name = nameOf(source);
  const ending = name.slice(withoutMeceExtension(name).length);
  // A source with no `.mece` is named in full, or else all of its neighbours would be sources too.
  const rest = source.with({ path: `/${ending}`, fragment: ending ? '' : name }).toString();
  return vscode.Uri.from({
    scheme: VIEW_SCHEME,
    // VS Code puts an authority in lower case.
    authority: encode(rest, { profile: 'lowercase' }),
    path: source.path.slice(0, source.path.length - ending.length),
  });
}

/** The encoded file that a view shows. */
export function sourceOf(view: vscode.Uri): vscode.Uri {
  const { path, fragment } = readAuthority(view);
  const ending = fragment && fragment !== nameOf(view) ? '.mece' : path.slice(1);
  return plainUriOf(view).with({ path: view.path + ending });
}

/** The real file or folder at a view's own path, such as a picture beside the source. */
export function plainUriOf(view: vscode.Uri): vscode.Uri {
  return readAuthority(view).with({ path: view.path, fragment: '' });
}

function readAuthority({ authority }: vscode.Uri): vscode.Uri {
  return vscode.Uri.parse(decode(authority, { scheme: 'case-insensitive' }));
}
