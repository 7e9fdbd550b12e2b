// A source and its preview under the mouse and the keyboard, with word wrap and sticky scroll on.
import assert from 'node:assert/strict';
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { encodeFile } from '../../src/codec/index.ts';
import { until } from '../support/until.mjs';
import { openWindow } from './window.mjs';

const createLines = (length, create) =>
  Array.from({ length }, (_, line) => `${create(line)}\n`).join('');
const createLog = (length, repeat) =>
  createLines(length, (line) => `GET /files/${'crLWme7WbrPVlLXe7W'.repeat(repeat(line))} 200`);
const FILES = {
  'long.log': createLog(500, () => 29),
  'mixed.log': createLog(500, (line) => 1 + (line % 9)),
  'a.md.mece': encodeFile(
    Buffer.from(createLines(500, (line) => 'crème brûlée, '.repeat(1 + (line % 9)))),
  ),
  'inactive.log': createLog(100, () => 6),
  'active.log': createLog(100, () => 20),
};

describe('a preview and its source, with word wrap and sticky scroll on, @host', () => {
  let window, page;
  const [SOURCE, PREVIEW] = [0, 1];
  const pane = (index) =>
    page.locator('.editor-group-container .monaco-editor[data-uri]').nth(index);

  before(async () => {
    const settings = { 'editor.wordWrap': 'on', 'editor.stickyScroll.enabled': true };
    window = await openWindow(FILES, { settings });
    ({ page } = window);
    await window.closeSecondarySideBar();
  });
  afterEach(async function () {
    await window.photographFailure(this.currentTest);
    await window.reset();
  });
  after(() => window?.close());

  /** The first and the last line number that are drawn in a pane, and the mean of the two. */
  async function readLines(index) {
    const texts = await pane(index)
      .locator('.margin-view-overlays .line-numbers')
      .allTextContents();
    const numbers = texts.map(Number).filter(Boolean);
    const [first, last] = [Math.min(...numbers), Math.max(...numbers)];
    return { first, last, middle: (first + last) / 2 };
  }
  const readBoth = () => Promise.all([SOURCE, PREVIEW].map(readLines));

  /** The lines of both panes, once neither has moved for a moment. */
  const untilStill = () =>
    until(async () => {
      const before = await readBoth();
      await page.waitForTimeout(700);
      assert.deepEqual(await readBoth(), before);
      return before;
    });

  async function wheel(index, notches, sideways = 0) {
    const { x, y } = await pane(index).boundingBox();
    await page.mouse.move(x + 20, y + 200);
    for (let count = 0; count < Math.abs(notches); count++)
      await page.mouse.wheel(120 * sideways, sideways ? 0 : 120 * Math.sign(notches));
  }

  async function openPreview(name, line) {
    await window.open(name);
    await page.keyboard.press('Control+G');
    await page.keyboard.type(`${line}\n`);
    await window.palette('MECE: Preview Decoded Text');
    await pane(PREVIEW).locator('.view-line', { hasText: 'crème' }).first().waitFor();
  }

  for (const [name, rowsPerLine] of [
    ['long.log', 1],
    ['mixed.log', 1],
    ['a.md.mece', FILES['a.md.mece'].filter((byte) => byte === 10).length / 500],
  ]) {
    it(`keep their middle lines together in ${name}, whichever is scrolled`, async () => {
      async function assertTogether() {
        const [source, preview] = await untilStill();
        const distance = Math.abs(source.middle / rowsPerLine - preview.middle);
        assert.ok(distance <= (name === 'long.log' ? 1.5 : 3), JSON.stringify({ source, preview }));
        return source.middle;
      }
      await openPreview(name, 300);
      const start = await assertTogether();
      await window.photograph(`preview of ${name}`);
      await wheel(SOURCE, 10);
      assert.ok((await assertTogether()) > start);
      await page.keyboard.press('PageUp');
      await assertTogether();
      await pane(PREVIEW).click();
      await wheel(PREVIEW, -20);
      assert.ok((await assertTogether()) < start);
    });
  }

  it("show the cursor's line in both after a click or a key", async () => {
    await openPreview('long.log', 100);
    for (const act of [() => pane(SOURCE).click(), () => page.keyboard.type('x')]) {
      await wheel(PREVIEW, 30);
      const [source, away] = await untilStill();
      assert.ok(away.first > source.last);
      await act();
      const [, back] = await untilStill();
      const line = Number(
        /\d+/.exec(await page.locator('[id="status.editor.selection"]').innerText()),
      );
      // A line whose first row is above the view has no number in the margin.
      assert.ok(back.first - 1 <= line && line <= back.last, JSON.stringify({ line, back }));
    }
  });

  /** Adds 15 lines every 0.7 s, and returns the number of lines that were added. */
  async function grow(name, times, repeat) {
    for (let count = 0; count < times; count++) {
      appendFileSync(
        join(window.folder, name),
        createLog(15, () => repeat),
      );
      await page.waitForTimeout(700);
    }
    return 15 * times;
  }
  const untilShows = (line) =>
    until(async () => assert.ok((await readLines(PREVIEW)).last >= line));

  it('follow a log until the user scrolls away, and again from its end', async () => {
    await openPreview('inactive.log', 100);
    let length = 100 + (await grow('inactive.log', 10, 6));
    await untilShows(length);

    await wheel(PREVIEW, -15);
    const [, away] = await untilStill();
    length += await grow('inactive.log', 3, 6);
    assert.deepEqual((await untilStill())[PREVIEW], away);

    await pane(PREVIEW).click();
    await page.keyboard.press('ControlOrMeta+End');
    await untilShows(length + (await grow('inactive.log', 5, 6)));
  });

  it('keep the horizontal scroll while following a log without word wrap', async () => {
    await openPreview('active.log', 100);
    await pane(PREVIEW).click();
    await window.palette('View: Toggle Word Wrap');
    await page.keyboard.press('ControlOrMeta+End');
    const readLeft = () =>
      pane(PREVIEW)
        .locator('.lines-content')
        .evaluate(({ offsetLeft }) => offsetLeft);
    await untilStill();
    await wheel(PREVIEW, 12, 1);
    await untilStill();
    const left = await readLeft();
    assert.ok(left < -100);
    const length = 100 + (await grow('active.log', 4, 20));
    await untilShows(length);
    assert.equal(await readLeft(), left);

    await pane(PREVIEW).click({ position: { x: 200, y: 250 } });
    await page.getByRole('tab', { name: /^active\.log/ }).click();
    await untilShows(length + (await grow('active.log', 4, 20)));
    assert.equal(await readLeft(), left);
  });
});
