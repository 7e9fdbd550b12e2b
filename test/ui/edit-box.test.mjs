// The Edit Decoded box, with a real keyboard.
import assert from 'node:assert/strict';
import { openWindow } from './window.mjs';

describe('the Edit Decoded box @host', () => {
  let window;
  before(async () => {
    window = await openWindow({ 'names.py': 'a = "cafLX7WcrLWme"\nsecond = 2\nthird = 3\n' });
  });
  afterEach(function () {
    return window.photographFailure(this.currentTest);
  });
  after(() => window?.close());

  it('takes the Down key only while it has the focus', async () => {
    const { page, picker } = window;
    await window.open('names.py');
    await window.click('crLW');
    await window.palette('MECE: Edit Decoded…');
    const title = picker.getByText('Edit Decoded with the "alphanumeric" profile');
    await title.waitFor();

    await page.locator('.editor-instance .view-lines').click({ position: { x: 10, y: 300 } });
    await page.keyboard.press('ControlOrMeta+Home');
    await page.keyboard.press('ArrowDown');
    await page.getByRole('button', { name: 'Ln 2, Col 1' }).waitFor();
    assert.ok(await title.isVisible());

    await picker.locator('input').first().click();
    await page.keyboard.press('ArrowDown');
    await picker.getByPlaceholder('Select the profile to encode this string with').waitFor();
  });
});
