// The command Not MECE, which adds a string to `mece.ignore` so that recognition skips it.
import * as vscode from 'vscode';
import { findStringsToChange } from '../../recognition/strings';
import { writeSetting } from '../../editor/change-setting';
import { registerCommands } from '../../editor/command';
import { classifyDocument } from '../../editor/document/classify-document';
import { getLazyText } from '../../editor/document/text';
import { DocumentChangedError } from '../../editor/document/version';
import { followLink, IGNORE_COMMAND, type StringLink } from '../../editor/editing/string-links';
import { notify } from '../../editor/messages';
import { runWithProgress } from '../../editor/progress';
import { getSettings, toStrings } from '../../editor/settings';

const MAX_SHOWN = 60;

export function registerIgnore(): vscode.Disposable {
  return registerCommands({ [IGNORE_COMMAND]: ignoreLinked });
}

/** Uses the workspace settings if there is a workspace, so that a team shares the list. */
async function ignoreLinked(...link: StringLink): Promise<void> {
  const snapshot = await followLink(link);
  const { document, selections } = snapshot;
  const text = getLazyText(document);
  const cursor = document.offsetAt(selections[0].active);
  const around = { start: Math.max(0, cursor - 1), end: cursor + 1 };
  const steps = findStringsToChange(text, [around], classifyDocument(document), text.length);
  const found = (await runWithProgress('Reading', snapshot, steps)).at(-1);
  if (!found) throw new DocumentChangedError();
  const string = text.slice(found.start, found.end);

  const { Global, Workspace } = vscode.ConfigurationTarget;
  const hasWorkspace = (vscode.workspace.workspaceFolders ?? []).length > 0;
  // Undo reads the list again, since more strings may have been added by then.
  function changeList(change: (listed: string[]) => string[]): Promise<void> {
    const set = getSettings('mece', document).inspect('ignore');
    const list = change(toStrings(hasWorkspace ? set?.workspaceValue : set?.globalValue));
    const target = hasWorkspace ? Workspace : Global;
    return writeSetting('ignore', list.length > 0 ? list : undefined, document, target);
  }
  await changeList((listed) => [...listed, string]);
  const shown = string.length > MAX_SHOWN ? `${string.slice(0, MAX_SHOWN)}…` : string;
  notify(
    'Information',
    `Added "${shown}" to mece.ignore in the ${hasWorkspace ? 'workspace' : 'user'} settings.`,
    { label: 'Undo', run: () => changeList((listed) => listed.filter((each) => each !== string)) },
  );
}
