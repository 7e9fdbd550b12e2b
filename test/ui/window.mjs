// A clean VS Code with the .vsix installed, and the gestures of someone who uses it.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { escapeRegExp } from '../../src/features/find/query.ts';
import { until } from '../support/until.mjs';
import { openPage } from '../../scripts/host/browser.mjs';
import { CACHE, ROOT, scratchFolder } from '../../scripts/host/cache.mjs';
import { NEWEST, OLDEST } from '../../scripts/host/releases.mjs';
import { startServer } from '../../scripts/host/server.mjs';
import { manifest, readProjectFile, VSIX } from '../package/project.mjs';

const RELEASE = process.env.MECE_HOST === 'newest' ? NEWEST : OLDEST;

const SETTINGS = {
  'files.autoSave': 'off',
  'editor.minimap.enabled': false,
  'editor.cursorBlinking': 'solid',
  'workbench.editor.languageDetection': false,
};

/** The folder that `npm start` opens. */
export function sampleFiles() {
  const names = readdirSync(join(ROOT, 'media/sample'));
  return Object.fromEntries(names.map((name) => [name, readProjectFile(`media/sample/${name}`)]));
}

/**
 * @param files The folder to open, as content by name.
 * @param prepare Gets the folder's path before VS Code starts.
 */
export async function openWindow(
  files,
  { release = RELEASE, restricted = false, settings, prepare, ...pageOptions } = {},
) {
  const folder = scratchFolder();
  for (const [file, content] of Object.entries(files)) writeFileSync(join(folder, file), content);
  prepare?.(folder);
  const server = await startServer(release, {
    vsix: VSIX,
    trust: restricted,
    settings: { ...SETTINGS, ...settings },
  });
  const served = { ...server, folder, address: server.url({ folder }) };
  // The newest release starts in Restricted Mode without asking.
  return enter(served, files, pageOptions, restricted && release === OLDEST);
}

/** The window that `npm start` serves on a machine with no display, with these files added. */
export async function openStartedWindow(files) {
  const env = { ...process.env, DISPLAY: '', WAYLAND_DISPLAY: '', SSH_CONNECTION: 'none' };
  // `npm start` packages first, which has been done, and would disturb the tests beside this one.
  const [program, ...args] = manifest.scripts.start.split(' ');
  const child = spawn(program, args, { cwd: ROOT, env });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  const address = await until(
    () => /^http:\S+(?=\n)/m.exec(output)?.[0] ?? assert.fail(output),
    90_000,
  );
  const folder = fileURLToPath(
    `file://${new URL(new URL(address).searchParams.get('folder')).pathname}`,
  );
  for (const [file, content] of Object.entries(files)) writeFileSync(join(folder, file), content);
  function stop() {
    child.kill();
    rmSync(folder, { recursive: true, force: true });
  }
  return enter({ address, folder, stop }, files);
}

async function enter({ address, folder, data, stop }, files, pageOptions, asksForTrust) {
  const { browser, page } = await openPage(pageOptions);
  const window = new Window(page, folder, data, async () => {
    await browser.close();
    stop();
  });
  try {
    await page.goto(address);
    if (asksForTrust) await page.getByRole('button', { name: /^No, I don't trust/ }).click();
    await window.inExplorer(Object.keys(files)[0]).waitFor();
    // The workbench is drawn some seconds before it knows of the extensions.
    await window.searchPalette('MECE: Select Profile…', 60_000);
    await page.keyboard.press('Escape');
  } catch (error) {
    await window.close();
    throw error;
  }
  return window;
}

class Window {
  constructor(page, folder, data, close) {
    Object.assign(this, { page, folder, data, close });
    this.editor = page.locator('.editor-group-container.active .monaco-editor').first();
    this.hover = page.locator('.monaco-hover:visible');
    this.picker = page.locator('.quick-input-widget');
  }

  async photographFailure({ state, title }) {
    if (state === 'failed') await this.photograph(`failed ${title}`);
  }

  /** A browser cannot wait while it unloads, so VS Code stores dirty editors ahead of time. */
  async untilBackedUp(editors) {
    const isBackup = (entry) => entry.isFile() && entry.parentPath.includes('Backups');
    const entries = () => readdirSync(this.data, { recursive: true, withFileTypes: true });
    await until(() => assert.equal(entries().filter(isBackup).length, editors));
  }

  /** Keeps a picture of the window in `.cache/screenshots`, for a person to look at. */
  async photograph(name) {
    await this.page.screenshot({ path: join(CACHE, `screenshots/${name}.png`) });
  }

  toast(hasText) {
    return this.page.locator('.notification-toast', { hasText });
  }

  /** Closes every picker, notification and editor, and drops unsaved edits. */
  async reset() {
    await this.page.keyboard.press('Escape');
    const tabs = this.page.locator('.editor-group-container .tab');
    while ((await tabs.and(this.page.locator('.dirty')).count()) > 0) {
      const count = await tabs.count();
      await this.palette('View: Revert and Close Editor');
      await until(async () => assert.ok((await tabs.count()) < count));
    }
    if ((await tabs.count()) > 0) await this.palette('View: Close All Editors');
    await tabs.first().waitFor({ state: 'detached' });
    if ((await this.toast().count()) > 0)
      await this.palette('Notifications: Clear All Notifications');
  }

  /** The newest release opens with an empty side bar on the right, which leaves little room. */
  async closeSecondarySideBar() {
    if (await this.page.locator('.part.auxiliarybar').isVisible())
      await this.palette('View: Toggle Secondary Side Bar Visibility');
  }

  /** @param meanwhile Runs while the window is closed. */
  async reload(meanwhile) {
    const url = this.page.url();
    this.page.once('dialog', (dialog) => dialog.accept());
    await this.page.goto('about:blank');
    meanwhile();
    await this.page.goto(url);
  }

  inExplorer(file) {
    return this.page.getByRole('treeitem', { name: file, exact: true });
  }

  async open(file) {
    await this.inExplorer(file).dblclick();
    await this.page
      .locator(`.monaco-editor.focused[data-uri$="/${encodeURIComponent(file)}"] .view-line`)
      .first()
      .waitFor();
  }

  /** The editor's first lines as shown, inlay hints included. */
  async text() {
    const lines = await this.editor.locator('.view-line').allTextContents();
    return lines.join('\n').replaceAll('\xa0', ' ');
  }

  /** The same without the inlay hints. */
  async textWithoutHints() {
    const read = (lines) =>
      lines.map((line) =>
        [...line.querySelectorAll(':scope > span > span:not([class*="dyn-rule"])')]
          .map((span) => span.textContent)
          .join(''),
      );
    return (await this.editor.locator('.view-line').evaluateAll(read))
      .join('\n')
      .replaceAll('\xa0', ' ');
  }

  /** The lines of one side of the active diff: `original` or `modified`. */
  async diffSide(side) {
    const lines = this.page.locator(
      `.editor-group-container.active .editor.${side} .lines-content > .view-lines > .view-line`,
    );
    return (await lines.allTextContents()).join('\n').replaceAll('\xa0', ' ');
  }

  async assertHintsInView() {
    const edge = await this.editor.locator('.scrollbar.vertical').boundingBox();
    const hints = await this.editor.locator('.view-line [class*="dyn-rule"]').all();
    assert.ok(hints.length >= 4);
    for (const hint of hints) {
      const { x, width } = await hint.boundingBox();
      assert.ok(x + width <= edge.x, `The hint "${await hint.innerText()}" is out of view.`);
    }
  }

  async showsWarnings(amount) {
    await until(async () => {
      const counts = await this.page.locator('[id="status.problems"]').innerText();
      assert.deepEqual(counts.match(/\d+/g), ['0', String(amount)]);
    });
  }

  /**
   * Types a command's title into the palette, and returns its row. The palette lists only the
   * commands that applied when it opened, so it is opened again until this one does.
   */
  searchPalette(title, timeout) {
    // A longer title that starts with this one has it as a part of its own, in bold.
    const whole = new RegExp(`^${escapeRegExp(title)}$`);
    const row = this.picker.locator('.label-name').filter({ hasText: whole }).first();
    return until(async () => {
      try {
        await this.page.keyboard.press('F1');
        await this.picker.locator('input').first().fill(`>${title}`, { timeout: 3000 });
        await row.waitFor({ timeout: 3000 });
        return row;
      } catch (error) {
        if (await this.picker.isVisible()) await this.page.keyboard.press('Escape');
        throw error;
      }
    }, timeout);
  }

  async palette(title) {
    await (await this.searchPalette(title)).click();
  }

  /** The middle of the first character of `text`, where the editor first shows it. */
  async pointAt(text, editor = this.editor) {
    const line = editor.locator('.view-line', { hasText: text }).first();
    const measure = (element, wanted) => {
      if (!element.isConnected) throw new Error('The line has just been drawn anew.');
      const page = element.ownerDocument;
      let offset = element.textContent.replaceAll('\xa0', ' ').indexOf(wanted);
      const nodes = page.createTreeWalker(element, page.defaultView.NodeFilter.SHOW_TEXT);
      while (offset >= nodes.nextNode().length) offset -= nodes.currentNode.length;
      const range = page.createRange();
      range.setStart(nodes.currentNode, offset);
      range.setEnd(nodes.currentNode, offset + 1);
      const { x, y, width, height } = range.getBoundingClientRect();
      const { color } = page.defaultView.getComputedStyle(nodes.currentNode.parentElement);
      return { x: x + width / 2, y: y + height / 2, color };
    };
    return until(() => line.evaluate(measure, text));
  }

  /**
   * VS Code drops a hover if it draws the line anew, as it does for hints and colours. Only then is
   * the mouse moved again. After a right-click, it shows no hover in that editor until the next click.
   */
  async hoverOver(text, editor = this.editor) {
    const line = editor.locator('.view-line', { hasText: text }).first();
    for (let redraws = 0; ; redraws++) {
      const drawn = await line.locator('span').first().elementHandle();
      const point = await this.pointAt(text, editor);
      await this.page.mouse.move(0, 0);
      await this.page.mouse.move(point.x, point.y, { steps: 3 });
      const wasRedrawn = async () =>
        !(await drawn.evaluate(({ isConnected }) => isConnected)) ||
        JSON.stringify(await this.pointAt(text, editor)) !== JSON.stringify(point);
      const isShown = await until(async () => {
        if (await this.hover.locator('.hover-row').first().isVisible()) return true;
        assert.ok(redraws < 5 && (await wasRedrawn()), `There is no hover over ${text}.`);
        return false;
      });
      if (isShown) return;
    }
  }

  async click(text, button = 'left') {
    const { x, y } = await this.pointAt(text);
    await this.page.mouse.click(x, y, { button });
  }

  /**
   * VS Code drops the request, and shows nothing at all, if one for a cursor move overtakes it. Only
   * then is it made again. If the answer is empty, VS Code says so, and this fails.
   */
  async openActions(keys = 'ControlOrMeta+.') {
    const list = this.page.locator('.action-widget:visible').first();
    const none = this.page.locator('.monaco-editor-overlaymessage');
    await until(async () => {
      await this.page.keyboard.press(keys);
      await list.or(none).first().waitFor({ timeout: 5000 });
    });
    assert.ok(await list.isVisible(), 'The first answer had no action.');
  }

  /** The list of fixes takes no click until the mouse has moved over it. */
  async chooseFix(title) {
    const row = this.page.locator('.action-widget').getByText(title);
    const { x, y } = await row.boundingBox();
    await this.page.mouse.move(x + 20, y + 8, { steps: 3 });
    await row.click();
  }

  menuItem(label) {
    return this.page.getByRole('menuitem', { name: label, exact: true });
  }

  async chooseFromMenu(label) {
    // A menu ignores a click in its first moments, as that may be the one that opened it.
    await this.menuItem(label).click({ delay: 200 });
  }

  /** Runs a command from the MECE submenu of a file in the Explorer. */
  async chooseInExplorer(file, label) {
    await this.inExplorer(file).click({ button: 'right' });
    await this.menuItem('MECE').hover();
    await this.chooseFromMenu(label);
  }

  /** The document of the webview that is open, such as an extension's page. */
  webview() {
    return this.page
      .locator('iframe.webview.ready')
      .last()
      .contentFrame()
      .frameLocator('#active-frame');
  }
}
