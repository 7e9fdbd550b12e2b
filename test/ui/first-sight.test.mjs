import assert from 'node:assert/strict';
import { PAGE, readProjectFile } from '../package/project.mjs';
import { until } from '../support/until.mjs';
import { openWindow, sampleFiles } from './window.mjs';

const ORDINARY = {
  LICENSE: readProjectFile('LICENSE'),
  'cities.csv': 'id,city,state\n1,Austin,TX\n2,Albany,NY\n',
  'notes.txt': 'Buy a new TV.\nExport the CSV by 2026-12-21T10:00:01Z.\ncafé?\n',
};

describe('at first sight @host', () => {
  let window, page;
  const line = (hasText) => page.locator('.view-line', { hasText }).first().waitFor();

  before(async () => {
    window = await openWindow(
      { ...ORDINARY, ...sampleFiles() },
      { viewport: { width: 1400, height: 800 } },
    );
    ({ page } = window);
  });
  afterEach(function () {
    return window.photographFailure(this.currentTest);
  });
  after(() => window?.close());

  it('the main job goes by mouse from Encode, through a warning and its fix, to Decode', async () => {
    const convert = async (word, title) => {
      await window.click(word);
      await page.keyboard.press('Home');
      await page.keyboard.press('Shift+End');
      await window.click(word, 'right');
      await window.chooseFromMenu(title);
    };
    for (const file of Object.keys(ORDINARY)) await window.open(file);

    await convert('café', 'MECE: Encode');
    await window.click('caf');
    await window.hoverOver('LX');
    await window.hover.getByText('café?').waitFor();
    await window.showsWarnings(0);

    await window.click('LX');
    await page.keyboard.press('End');
    await page.keyboard.press('ArrowLeft');
    await page.keyboard.press('ArrowLeft');
    await page.keyboard.type('a-TZ');
    await window.showsWarnings(1);
    // The hover asks for fixes once. If another request overtakes its own, it goes on "checking".
    const answer = window.hover.getByText(/Quick Fix|No quick fixes/);
    for (let isAnswered = false, tries = 0; !isAnswered; tries++) {
      assert.ok(tries < 5, 'VS Code dropped every request.');
      await page.keyboard.press('Escape');
      await window.hoverOver('TZ');
      isAnswered = await answer.waitFor({ timeout: 5000 }).then(
        () => true,
        () => false,
      );
    }
    assert.match(await answer.innerText(), /^Quick Fix/);
    await answer.click();
    await window.chooseFix('Remove the sequence');
    await window.showsWarnings(0);

    await convert('cafLXdX', 'MECE: Decode');
    await until(async () => assert.equal(await window.text(), ORDINARY['notes.txt']));
    await window.showsWarnings(0);
  });

  it('the sample has a hover, one warning with its fix, and something to find', async () => {
    await window.open('sample.txt');
    await window.click('draw(');
    await window.hoverOver('LWme');
    await window.hover.getByText('crème brûlée').waitFor();
    await window.showsWarnings(1);
    await window.click('-TW');
    await window.openActions();
    await window.chooseFix('Remove the sequence');
    await window.showsWarnings(0);

    await window.palette('MECE: Find in Encoded Text…');
    await window.picker.getByPlaceholder('Plain text to find inside MECE').waitFor();
    await page.keyboard.type('crème');
    await window.picker.getByText(/^menu\.md\.mece:/).waitFor();
    await window.picker.getByText(/^sample\.txt:/).waitFor();
    await page.keyboard.press('Escape');
  });

  it('every step of the walkthrough does what it says', async () => {
    const step = async (title, button) => {
      await page.locator('.step-title', { hasText: title }).click();
      await page.getByRole('button', { name: button, exact: true }).click();
    };
    await window.palette('Welcome: Open Walkthrough...');
    await window.picker.getByText('Get Started with MECE').click();

    const READ = 'Read strings in code, tables and logs';
    await step(READ, 'Open Code');
    await line('report.pdf');
    await window.photograph('walkthrough sample');
    await window.assertHintsInView();
    await window.showsWarnings(1);
    await window.hoverOver('LXtLX');
    await window.hover.getByText('été').waitFor();
    await step(READ, 'Open a Table');
    await line('Menü');
    await step(READ, 'Open a Log');
    await line('季度报告.pdf 200');

    await step('Encode and decode', 'Open a Sample');
    await line('café?');

    await step('Find plain text', 'Find in the Samples');
    await window.picker.getByPlaceholder('Plain text to find inside MECE').waitFor();
    await page.keyboard.type('crème');
    await window.picker
      .getByText(/add\("crème"/)
      .first()
      .waitFor();
    await page.keyboard.press('Escape');

    await step('Edit a .mece file as plain text', 'Open a .mece File');
    await page.getByRole('button', { name: 'MECE: Open Decoded', exact: true }).click();
    await line('Grüner Tee');

    await step('Choose a profile', 'Select Profile');
    await window.picker.getByText('identifier').waitFor();
    await page.keyboard.press('Escape');
  });

  it("the extension's page has no picture, which VS Code could not show, and each of its links leads somewhere", async () => {
    await page.keyboard.press('ControlOrMeta+Shift+X');
    await page.locator('.extension-list-item', { hasText: 'MECE' }).first().click();
    const view = window.webview();
    await view.locator('#guide').waitFor();
    assert.equal(await view.locator('img').count(), 0);
    const links = await view.locator('a:not(#scroll-to-top)').evaluateAll((all) =>
      all.map((link) => {
        const href = link.getAttribute('href');
        return { href, target: link.ownerDocument.getElementById(href?.slice(1))?.textContent };
      }),
    );
    assert.equal(links.length, readProjectFile(PAGE).match(/\]\(#/g).length);
    assert.deepEqual(
      links.filter(({ target }) => !target),
      [],
    );

    await view.locator('a[href="#guide"]').first().click();
    const distance = (heading) => Math.abs(heading.getBoundingClientRect().top);
    await until(async () => assert.ok((await view.locator('#guide').evaluate(distance)) < 50));
  });
});
