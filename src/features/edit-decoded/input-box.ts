// The input box of Edit Decoded, which shows the profile above the text and the result beneath it.
import * as vscode from 'vscode';
import { ReadBackError } from '../../codec/rewrite/read-back';
import { toSafeLabel } from '../../editor/wording/literal';
import { restoreInvisible, spellInvisible } from './spelling';
import type { StringEditor } from './string-editor';

const PREVIEW_LENGTH = 300;

export interface Answer {
  readonly text: string;
  /** True if the user pressed the button for another profile, and not Enter. */
  readonly wantsProfile: boolean;
}

/** @throws CancellationError if the user leaves the box. */
export function askForText(editor: StringEditor, text: string, profile: string): Promise<Answer> {
  const box = vscode.window.createInputBox();
  function showResult(value: string): void {
    const { Info, Error } = vscode.InputBoxValidationSeverity;
    const result = editor.tryChangeTo(restoreInvisible(value));
    const shown = result instanceof ReadBackError ? result.message : result.text || '(nothing)';
    box.validationMessage = {
      message: toSafeLabel(
        shown.length > PREVIEW_LENGTH ? `${shown.slice(0, PREVIEW_LENGTH)}…` : shown,
      ),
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
  return new Promise<Answer>((resolve, reject) => {
    const answer = (wantsProfile: boolean): void =>
      resolve({ text: restoreInvisible(box.value), wantsProfile });
    box.onDidAccept(() => answer(false));
    box.onDidTriggerButton(() => answer(true));
    box.onDidHide(() => reject(new vscode.CancellationError()));
    box.show();
  }).finally(() => box.dispose());
}
