// The input box in which text is edited decoded. Its title names the profile, and the encoded result
// stands beneath the text.
import * as vscode from 'vscode';
import { restoreInvisible, escapeInvisible } from './wording/invisible';
import { toSafeLabel } from './wording/literal';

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

export interface EditBox {
  readonly title: string;
  readonly text: string;
  /** Gives what is shown beneath the text: its result, or the reason why it has none. */
  readonly preview: (text: string) => string | Error;
}

/** @throws CancellationError if the user leaves the box. */
export function askForText({ title, text, preview }: EditBox): Promise<Answer> {
  const box = vscode.window.createInputBox();
  function showResult(value: string): void {
    const severity = vscode.InputBoxValidationSeverity;
    const result = preview(restoreInvisible(value));
    const shown = result instanceof Error ? result.message : result || '(nothing)';
    const cut = shown.length > PREVIEW_LENGTH ? `${shown.slice(0, PREVIEW_LENGTH)}…` : shown;
    box.validationMessage = {
      message: `${toSafeLabel(cut)} · Press ↓ for another profile`,
      severity: result instanceof Error ? severity.Error : severity.Info,
    };
  }
  box.title = toSafeLabel(title);
  box.buttons = [{ iconPath: new vscode.ThemeIcon('gear'), tooltip: 'Choose Another Profile' }];
  box.value = escapeInvisible(text);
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
