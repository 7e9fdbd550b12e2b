import { assert } from 'chai';
import * as vscode from 'vscode';
import { notification } from '../../support/notifications.mjs';
import { until } from '../../support/until.mjs';
import { createFile, run } from '../../support/workbench.mjs';

describe('a damaged .mece file @host', () => {
  for (const command of ['mece.decodeFile', 'mece.openDecoded', 'mece.openPreview']) {
    it(`gets a message from ${command} that says where, with a button that goes there`, async () => {
      const source = await createFile('a.txt.mece', 'QQQVmenu2Z=\nUYprice 7 6m-SZ each');
      await run(command, source);
      const message = await notification(/1 invalid sequence.* starts at "m-SZ" on line 2\.$/);
      await message.press('Go to Line 2');
      await until(() => {
        const { document, selection } = vscode.window.activeTextEditor;
        assert.equal(document.uri.toString(), source.toString());
        assert.equal(document.getText(selection), 'm-SZ');
      });
    });
  }
});
