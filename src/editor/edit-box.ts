// The input box of Edit Decoded. Its title names the profile, and the encoded result is shown below
// the text.
import * as vscode from 'vscode';
import { restoreInvisible, escapeInvisible } from './wording/invisible';
import { toSafeLabel } from './wording/literal';

const PREVIEW_LENGTH = 300;

/**
 * package.json binds this to the Down key while the box is open, as Tab cannot reach the button.
 */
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
  /** True if the user asked for another profile instead of pressing Enter. */
  readonly wantsProfile: boolean;
}

export interface EditBox {
  readonly title: string;
  readonly text: string;
  /** Returns the encoded result to show below the text, or the error that prevents encoding. */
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
    // Another box may have replaced this one in the meantime.
    if (chooseProfile === choose) setOpenBox(undefined);
    box.dispose();
  });
}
