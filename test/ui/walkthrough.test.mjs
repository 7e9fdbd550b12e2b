// The walkthrough's ticks and samples, and the pickers that are opened over it.
import assert from 'node:assert/strict';
import { openWindow } from './window.mjs';

describe('the walkthrough @host', () => {
  let window, page;
  const READ = 'Read strings in code, tables and logs';
  const step = (hasText) => page.locator('.getting-started-step', { hasText });
  async function press(title, button) {
    await step(title).locator('.step-title').click();
    await page.getByRole('button', { name: button, exact: true }).click();
  }

  before(async () => {
    window = await openWindow({ 'a.txt': 'cafLX' });
    ({ page } = window);
    await window.closeSecondarySideBar();
  });
  beforeEach(async () => {
    await page.setViewportSize({ width: 1400, height: 800 });
    await window.palette('Welcome: Open Walkthrough...');
    await window.picker.getByText('Get Started with MECE').click();
    await step(READ).waitFor();
  });
  afterEach(async function () {
    await window.photographFailure(this.currentTest);
    await window.reset();
  });
  after(() => window?.close());

  it('shows every hint of its log, and ticks only the step whose button was pressed', async () => {
    const tick = (title) => step(title).locator('.codicon.complete');
    await press(READ, 'Open a Log');
    await page.locator('.view-line', { hasText: '季度报告' }).waitFor();
    await window.photograph('walkthrough log');
    await window.assertHintsInView();

    await tick(READ).waitFor();
    assert.equal(await tick('Find plain text').count(), 0);
    await press('Find plain text', 'Find in the Samples');
    await window.picker.getByPlaceholder('Plain text to find inside MECE').waitFor();
    await tick('Find plain text').waitFor();
  });

  // VS Code gives the walkthrough's text its focus back some 50 ms after the palette has closed. That
  // closes a picker that opens at the same moment, so this tries connections of several speeds.
  it('leaves a picker from the palette open, however soon the extension answers', async () => {
    await page.evaluate(() => {
      const { send } = WebSocket.prototype;
      WebSocket.prototype.send = function (data) {
        setTimeout(() => send.call(this, data), globalThis.latency ?? 0);
      };
    });
    // A narrow walkthrough has no room for its text.
    await page.setViewportSize({ width: 2000, height: 800 });
    await page.locator('iframe.webview.ready').waitFor();
    const { x, y } = await page.locator('.getting-started-media').boundingBox();
    const closed = [];
    for (let latency = 10; latency <= 35; latency += 5) {
      await page.evaluate((ms) => (globalThis.latency = ms), latency);
      await page.mouse.click(x + 50, y + 50);
      await window.searchPalette(
        latency % 10 ? 'MECE: Select Profile…' : 'MECE: Find in Encoded Text…',
      );
      await page.keyboard.press('Enter');
      await window.picker
        .locator('input:not([placeholder^="Type the name"])')
        .first()
        .waitFor({ timeout: 5000 })
        .catch(() => undefined);
      await page.waitForTimeout(700);
      if (await page.locator('.quick-input-widget input:focus').isVisible())
        await page.keyboard.press('Escape');
      else closed.push(latency);
    }
    await page.evaluate(() => (globalThis.latency = 0));
    assert.deepEqual(closed, []);
  });
});
