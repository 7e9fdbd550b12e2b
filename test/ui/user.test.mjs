import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { encode } from '../../src/codec/index.ts';
import { until } from '../support/until.mjs';
import { openWindow } from './window.mjs';

const MARKUP = '`<b>&lt;``[a](command:b)![c](https://example.com/d.png)$(e)**f**\\';

const FILES = {
  'plain.md': 'café?',
  'encoded.md': 'cafLXdX',
  'code.py': 'url = "cafLXdX"',
  'broken.mece': 'my TV',
  'choice.md': 'a b.é',
  'markup.mece': `LX${encode(`${MARKUP}\u202e`)}`,
  'label.md': '$(alert)[a](b)',
  'signed.mece': 'QQQVcafLX plain',
  'a.bin': Buffer.of(0xe9),
  'b.bin': Buffer.of(0xff),
};

for (const restricted of [false, true]) {
  describe(`the installed package${restricted ? ' in Restricted Mode' : ''}`, () => {
    let window, page;
    const shows = (text) => until(async () => assert.equal(await window.textWithoutHints(), text));

    before(async () => {
      window = await openWindow(FILES, { restricted });
      ({ page } = window);
    });
    afterEach(function () {
      return window.photographFailure(this.currentTest);
    });
    after(() => window?.close());

    it('encodes from the palette @host', async () => {
      await window.open('plain.md');
      await page.keyboard.press('ControlOrMeta+A');
      await window.palette('MECE: Encode');
      await shows('cafLXdX');
      const notice = page.locator('.statusbar').getByText('Restricted Mode');
      await window.showsWarnings(0);
      await until(async () => assert.equal(await notice.count(), Number(restricted)));
    });

    it('decodes from the right-click menu', async () => {
      await window.open('encoded.md');
      await page.keyboard.press('ControlOrMeta+A');
      await window.click('LX', 'right');
      await window.menuItem('MECE').waitFor();
      await window.chooseFromMenu('MECE: Decode');
      await shows('café?');
    });

    it('shows a hover', async () => {
      await window.open('code.py');
      await window.click('url');
      await window.hoverOver('LX');
      await until(async () => assert.match(await window.hover.innerText(), /^café\?\s+é U\+00E9/));
    });

    it('shows a squiggle, and applies its quick fix', async () => {
      await window.open('broken.mece');
      await window.editor.locator('.squiggly-warning').waitFor();
      await window.click('TV');
      await window.openActions();
      await page.locator('.action-widget').getByText('Keep the text by escaping it').waitFor();
      await page.keyboard.press('Enter');
      await shows('my TiV');
      await window.editor.locator('.squiggly-warning').waitFor({ state: 'detached' });
    });

    it('encodes with a profile from the picker', async () => {
      await window.open('choice.md');
      await page.keyboard.press('ControlOrMeta+A');
      await window.palette('MECE: Encode With Profile…');
      await window.picker.getByText(/For one part of a URL · 7 bytes/).waitFor();
      await window.picker.getByText('a7Wb.LX', { exact: true }).click();
      await shows('a7Wb.LX');
    });

    if (restricted) return;

    it('shows markup in a hover and in the picker as text @host', async () => {
      await window.open('markup.mece');
      await window.hoverOver('LX');
      await window.hover.getByText('U+00E9').waitFor();
      const word = await window.hover.locator('code').first().innerText();
      assert.equal(word, `é${MARKUP}⟨U+202E⟩`);
      const active = window.hover.locator('.hover-contents :is(a, img, b, .codicon)');
      assert.deepEqual(await active.allInnerTexts(), ['Edit', 'Decode', 'Copy']);

      await window.open('label.md');
      await page.keyboard.press('ControlOrMeta+A');
      await window.palette('MECE: Encode With Profile…');
      await window.picker.getByText(/Active · .* bytes/).waitFor();
      await page.keyboard.type('minimal');
      await window.picker
        .getByText(/^\$.?\(alert\)\[a\].?\(b\)$/)
        .first()
        .waitFor();
      assert.equal(await window.picker.locator('.codicon-alert').count(), 0);
      await page.keyboard.press('Escape');
    });

    it('colours a .mece file, shows its hints, and previews it from the title bar', async () => {
      await window.open('signed.mece');
      await until(async () => assert.equal(await window.text(), 'QQQVcafLXé plain'));
      await until(async () => {
        const points = await Promise.all(['QQQV', 'LX', 'plain'].map((at) => window.pointAt(at)));
        assert.equal(new Set(points.map(({ color }) => color)).size, 3);
      });
      await page.getByRole('button', { name: /Preview Decoded Text/ }).click();
      await page.locator('.view-line', { hasText: /^café\splain$/ }).waitFor();
      await window.palette('View: Close Editors in Other Groups');
    });

    it('encodes several files from the Explorer', async () => {
      await window.open('a.bin');
      await window.inExplorer('b.bin').click({ modifiers: ['ControlOrMeta'] });
      await window.chooseInExplorer('b.bin', 'Encode File Contents');
      const read = (name) => readFileSync(join(window.folder, name), 'utf8');
      await until(() =>
        assert.deepEqual(['a.bin.mece', 'b.bin.mece'].map(read), ['QQQXLX', 'QQQXPZ']),
      );
    });

    it('keeps commands that edit out of the palette in a read-only editor', async () => {
      await window.open('code.py');
      await window.palette('File: Set Active Editor Read-only in Session');
      await until(async () => {
        await page.keyboard.press('F1');
        await window.picker.locator('input').first().fill('>MECE: ');
        await window.picker.getByText('MECE: Decode to Clipboard').waitFor();
        const offered = await window.picker.locator('.label-name').allInnerTexts();
        await page.keyboard.press('Escape');
        assert.deepEqual(
          offered.filter((title) => /from Clipboard|code$|With/.test(title)),
          [],
        );
      });
    });
  });
}

describe('with Do Not Disturb on', () => {
  const NUMBERS = Array.from({ length: 20_000 }, (_, index) => index % 10).join();
  let window, page;
  before(async () => {
    window = await openWindow(
      {
        'UPPER.MECE': 'my TV',
        UPPER: 'old',
        'dense.mece': encode(NUMBERS, { profile: { wrap: 76 } }),
        'signed.py': `QQQV${encode('Съешь_же_ещё_этих_мягких_французских_булок_да_выпей_чаю')}`,
      },
      { settings: { 'editor.wordWrap': 'on' } },
    );
    ({ page } = window);
    await window.palette('Notifications: Toggle Do Not Disturb Mode');
  });
  after(() => window?.close());

  it('a question is still asked, and a loss is still reported', async () => {
    const decodeAnd = async (name) => {
      await window.chooseInExplorer('UPPER.MECE', 'Decode File Contents');
      await page.getByRole('dialog').getByRole('button', { name, exact: true }).click();
    };
    const result = () => readFileSync(join(window.folder, 'UPPER'), 'utf8');
    await decodeAnd('Cancel');
    assert.equal(result(), 'old');
    await decodeAnd('Overwrite');
    await page
      .locator('.notification-toast')
      .getByText(/discarded 1 invalid/)
      .waitFor();
    assert.equal(result(), 'm');
    await window.palette('Notifications: Clear All Notifications');
  });

  it('dense text has hints on every line in view', async () => {
    await window.open('dense.mece');
    await page.keyboard.press('ControlOrMeta+G');
    await page.keyboard.type('400\n');
    await page.locator('.line-numbers', { hasText: /^400$/ }).waitFor();
    await until(async () => {
      const rows = (await window.text()).split('\n');
      assert.deepEqual(
        rows.filter((row) => /9Y[^,]/.test(row)),
        [],
      );
      assert.ok(rows.length > 20 && rows.join().includes('9Y,'));
    });
  });

  it('a signed document of another language has all of its hints', async () => {
    await window.open('signed.py');
    const drawn = (spans) =>
      spans
        .map(
          (span) =>
            span.textContent +
            span.ownerDocument.defaultView.getComputedStyle(span, ':after').content,
        )
        .join();
    await until(async () => {
      const text = await window.editor.locator('.view-line span span').evaluateAll(drawn);
      for (const word of ['Съешь', 'булок', 'выпей', 'чаю']) assert.ok(text.includes(word), word);
      assert.doesNotMatch(text, /…/);
    });
  });
});
