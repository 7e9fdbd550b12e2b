// Renames a single file, for which there is no preview.
import type * as vscode from 'vscode';
import { runToEnd } from '../../text/steps';
import { toUtf8 } from '../../text/utf8';
import { getFileName } from '../../editor/disk/uris';
import { askForText } from '../../editor/edit-box';
import { ask, Refusal, showInStatusBar } from '../../editor/messages';
import { getProfile, requireUserSettings } from '../../editor/settings';
import { formatCount } from '../../editor/wording/numbers';
import { inferProfile, type InferredProfile } from '../../recognition/infer-profile';
import { applyMoves } from './apply-renames';
import { reportOutcome } from './rename-messages';
import { listProfileRows, pickProfileRow, type ProfileRow } from './rename-picker';
import { planDecoding, planRenames, planTypedName, type Rename } from './rename-plan';

/** Lets the user edit the plain name, and renames the file to the encoded result. */
export async function encodeOneName(uri: vscode.Uri, siblings: readonly string[]): Promise<void> {
  const entry = { name: getFileName(uri), isFolder: false };
  const listRows = (name: string): ProfileRow[] =>
    runToEnd(listProfileRows('encode', [{ ...entry, name }], uri));
  const selectProfile = (name: string): InferredProfile => ({
    name,
    profile: getProfile(uri, name),
  });

  // An encoded name is shown decoded, and keeps its profile. A plain name starts with the active
  // profile if the user has set one, and otherwise with one that keeps the extension.
  const user = requireUserSettings(uri);
  const active = user.profiles?.[0].isCustom ? user.profiles[0] : undefined;
  const writer = inferProfile({ text: entry.name }, user);
  const decoded = planDecoding(entry, writer.profile, user);
  const isEncoded = decoded.isEncoded === true;
  let text = isEncoded ? decoded.newName : entry.name;
  let chosen = isEncoded ? writer : (active ?? selectProfile(listRows(text)[0].name));

  for (;;) {
    const { name, profile } = chosen;
    const plan = (plain: string): Rename => planTypedName(entry, plain, siblings, profile);
    const answer = await askForText({
      title: `Encode File Name, with ${name === undefined ? 'a profile that matches the current name' : `the "${name}" profile`}`,
      text,
      preview: (plain) => describeResult(plan(plain)),
    });
    ({ text } = answer);
    if (answer.wantsProfile) {
      chosen = selectProfile(
        await pickProfileRow(listRows(text), 'Choose the profile to encode the name with'),
      );
    } else if (!plan(text).error) {
      return rename(uri, plan(text));
    }
  }
}

function describeResult({ newName, error, warning }: Rename): string | Error {
  if (error) return new Error(error);
  const result = `${newName} · ${formatCount(toUtf8(newName).length, 'byte')}`;
  return warning ? `${result} · ${warning}` : result;
}

export async function decodeOneName(uri: vscode.Uri, siblings: readonly string[]): Promise<void> {
  const name = getFileName(uri);
  const user = requireUserSettings(uri);
  const { profile } = inferProfile({ text: name }, user);
  const entries = [{ name, isFolder: false }];
  const planned = runToEnd(planRenames('decode', entries, siblings, profile, user)).at(0);
  if (!planned) throw new Refusal(`"${name}" was not renamed, because its name is not encoded.`);
  if (planned.error) throw new Refusal(`"${name}" was not renamed. ${planned.error}`);
  if (planned.warning)
    await ask(`${planned.warning} Rename "${name}" to "${planned.newName}" anyway?`, 'Rename');
  await rename(uri, planned);
}

async function rename(uri: vscode.Uri, { name, newName }: Rename): Promise<void> {
  if (newName === name) showInStatusBar(`The name "${name}" stays the same`);
  else reportOutcome(await applyMoves([{ uri, newName }], false));
}
