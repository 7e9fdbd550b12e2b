// A view's URI has the decoded file's path, which gives it that file's language or viewer. The
// rest of the source's URI is in its authority, so that it needs no memory after a reload.
import * as vscode from 'vscode';
import { decode, encode } from '../../codec';
import { withoutMeceExtension } from '../../editor/disk/file-names';
import { nameOf } from '../../editor/disk/uris';
import { VIEW_SCHEME } from '../../editor/document/facts';

export function viewOf(source: vscode.Uri): vscode.Uri {
  const name = nameOf(source);
  const ending = name.slice(withoutMeceExtension(name).length);
  const rest = source.with({ path: `/${ending}`, fragment: '' }).toString();
  return vscode.Uri.from({
    scheme: VIEW_SCHEME,
    // VS Code puts an authority in lower case.
    authority: encode(rest, { profile: 'lowercase' }),
    path: source.path.slice(0, source.path.length - ending.length),
  });
}

/** @param asFolder A folder has no ending to put back. */
export function sourceOf(view: vscode.Uri, asFolder = false): vscode.Uri {
  const rest = vscode.Uri.parse(decode(view.authority, { scheme: 'case-insensitive' }));
  return rest.with({ path: view.path + (asFolder ? '' : rest.path.slice(1)) });
}
