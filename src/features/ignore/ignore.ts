// Not MECE: adds a string to `mece.ignore`, so that it is no longer recognised.
import * as vscode from 'vscode';
import { registerCommands } from '../../editor/command';
import { findStringAt } from '../../editor/document/string-at';
import { getLazyText } from '../../editor/document/text';
import { DocumentChangedError } from '../../editor/document/version';
import { followLink, IGNORE_COMMAND, type StringLink } from '../../editor/editing/string-links';
import { showInStatusBar } from '../../editor/messages';
import { getSettings, toStrings } from '../../editor/settings';

export function registerIgnore(): vscode.Disposable {
  return registerCommands({ [IGNORE_COMMAND]: ignoreLinked });
}

/** The workspace's list gets the string if there is a workspace, so that a team shares it. */
async function ignoreLinked(...link: StringLink): Promise<void> {
  const { document, selections } = await followLink(link);
  const string = findStringAt(document, document.offsetAt(selections[0].active));
  if (!string) throw new DocumentChangedError();
  const text = getLazyText(document).slice(string.start, string.end);

  const settings = getSettings('mece', document);
  const { Global, Workspace } = vscode.ConfigurationTarget;
  const hasWorkspace = (vscode.workspace.workspaceFolders ?? []).length > 0;
  const listed = settings.inspect('ignore')?.[hasWorkspace ? 'workspaceValue' : 'globalValue'];
  await settings.update('ignore', [...toStrings(listed), text], hasWorkspace ? Workspace : Global);
  showInStatusBar(`Added to mece.ignore in the ${hasWorkspace ? 'workspace' : 'user'} settings`);
}
