// The input box of Edit Decoded, which shows the profile above the text and the result beneath it.
import * as vscode from 'vscode';
import { ReadBackError } from '../../conversion/rewrite/read-back';
import { toSafeLabel } from '../../editor/wording/literal';
import { restoreInvisible, spellInvisible } from './spelling';
import type { StringEditor } from './string-editor';

const PREVIEW_LENGTH = 300;

/** The manifest binds this to the down arrow while the box is open, as Tab does not reach a button. */
export const CHOOSE_COMMAND = '_mece.chooseEditProfile';
const IS_OPEN = 'mece.isEditBoxOpen';

let chooseProfile: (() => void) | undefined;

export function chooseInOpenBox(): Promise<void> {
  return Promise.resolve(chooseProfile?.());
}

function setOpenBox(choose: (() => void) | undefined): void {
  chooseProfile = choose;
  void vscode.commands.executeCommand('setContext', IS_OPEN, choose !== undefined);
}

export interface Answer {
  readonly text: string;
  /** True if the user asked for another profile, and did not press Enter. */
  readonly wantsProfile: boolean;
}

/** @throws CancellationError if the user leaves the box. */
export function askForText(editor: StringEditor, text: string, profile: string): Promise<Answer> {
  const box = vscode.window.createInputBox();
  function showResult(value: string): void {
    const { Info, Error } = vscode.InputBoxValidationSeverity;
    const result = editor.changeTo(restoreInvisible(value));
    const shown = result instanceof ReadBackError ? result.message : result.text || '(nothing)';
    const cut = shown.length > PREVIEW_LENGTH ? `${shown.slice(0, PREVIEW_LENGTH)}…` : shown;
    box.validationMessage = {
      message: `${toSafeLabel(cut)} · Press ↓ for another profile`,
      severity: result instanceof ReadBackError ? Error : Info,
    };
  }
  box.title = toSafeLabel(`Edit Decoded, with ${profile}`);
  box.buttons = [{ iconPath: new vscode.ThemeIcon('gear'), tooltip: 'Choose Another Profile' }];
  box.value = spellInvisible(text);
  // A click elsewhere must not throw away what has been typed.
  box.ignoreFocusOut = true;
  showResult(box.value);
  box.onDidChangeValue(showResult);
  let choose: (() => void) | undefined;
  return new Promise<Answer>((resolve, reject) => {
    const answer = (wantsProfile: boolean): void =>
      resolve({ text: restoreInvisible(box.value), wantsProfile });
    box.onDidAccept(() => answer(false));
    choose = () => answer(true);
    box.onDidTriggerButton(choose);
    setOpenBox(choose);
    box.onDidHide(() => reject(new vscode.CancellationError()));
    box.show();
  }).finally(() => {
    // A second box may have taken the place of this one.
    if (chooseProfile === choose) setOpenBox(undefined);
    box.dispose();
  });
}
