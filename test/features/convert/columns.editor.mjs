import { assert } from 'chai';
import { assertSilent, notification } from '../../support/notifications.mjs';
import { quickInputOf } from '../../support/quick-input.mjs';
import { until } from '../../support/until.mjs';
import {
  configure,
  openMarked,
  run,
  select,
  selectionsOf,
  watchProgress,
} from '../../support/workbench.mjs';

const url = { profile: 'url' };

describe('Encode Column and Decode Column', () => {
  it('convert a column of a table in one edit, and name it @host', async () => {
    const table = 'Sales;\n\nort;größe\n"Köln; Süd";é\n;\nBonn;ü\nMünchen;';
    const { document } = await openMarked(table.replace('Bonn', 'Bo▸nn'), 'a.csv');
    await run('mece.encodeColumn', url);
    assert.equal(
      document.getText(),
      'Sales;\n\nort;größe\n"KOVlncY7WSPWd";é\n;\nBonn;ü\nMPWnchen;',
    );
    await notification(
      /^Encoded 2 of 6 values in "ort"\. 2 needed no change\. Skipped the first 2 rows as the header\.$/,
    );
    await run('undo');
    assert.equal(document.getText(), table);
    await run('redo');
    await run('mece.decodeColumn');
    assert.equal(document.getText(), table);
  });

  it('preserves the text between thousands of values, near or far', async () => {
    const toTable = (name) =>
      Array.from({ length: 3500 }, (_, row) => {
        const note = row % 7 === 0 ? 'ü'.repeat(300) : 'ü';
        return `${row % 11 === 0 ? 'Bonn' : name}${row},${note}\r\n`;
      }).join('');
    const { document } = await openMarked(`▸ort,notiz\r\n${toTable('Köln')}`, 'a.csv');
    await run('mece.encodeColumn', url);
    assert.ok(document.getText() === `ort,notiz\r\n${toTable('KOVln')}`);
    await run('undo');
    assert.ok(document.getText() === `ort,notiz\r\n${toTable('Köln')}`);
  });

  it("shows the column's own values in the picker if it is given no profile", async () => {
    const { document } = await openMarked('[{"a":"▸é?"},{"a":"ü","b":"é"}]', 'a.json');
    const { input, accept } = await quickInputOf(() => run('mece.encodeColumn'));
    await until(() => assert.equal(input.activeItems[0]?.detail, 'LXdX · PW'));
    await until(() => assert.match(input.activeItems[0].description, /longest 4 bytes$/));
    assert.equal(input.placeholder, 'Encode "a" (2 values, on line 1) with which profile?');
    await accept();
    assert.equal(document.getText(), '[{"a":"LXdX"},{"a":"PW","b":"é"}]');
    await notification(/^Encoded 2 of 2 values in "a"\.$/);
  });

  it('decodes short values, and skips those that it cannot write', async () => {
    const { document } = await openMarked('▸JY\nF7Z\n\nmy TV\nfX\na2Zb', 'a.txt');
    await run('mece.decodeColumn');
    assert.equal(document.getText(), 'à\nF#\n\nmy TV\nfX\na2Zb');
    await notification(
      /^Decoded 2 of 5 values in the lines of this text\. Skipped 3 values\. Main reason: /,
    );
  });

  it('asks how to read a column that is not all plain, and writes once', async () => {
    const table = 'n,name\n1,crLWme brPVlLXe\n2,cafLX\n3,JY\n4,\n5,\\N';
    await configure('mece.profile', 'lowercase');
    const { document } = await openMarked(
      table.replace('cr', '▸cr').replaceAll(',', '\t'),
      'a.tsv',
    );
    const profiles = await quickInputOf(() => run('mece.encodeColumn'));
    await until(() => assert.equal(profiles.input.activeItems[0]?.label, 'lowercase'));
    const readings = await quickInputOf(profiles.accept);
    assert.deepEqual(
      readings.input.items.map(
        ({ label, description }) => `${label}: ${description.split(' · ')[0]}`,
      ),
      [
        'Convert from another profile: 3 of 3 values',
        'Encode only the plain values: 0 of 3 values',
        'Convert from percent-encoding: 0 of 3 values',
        'Treat every value as plain text: 3 of 3 values',
      ],
    );
    assert.equal(readings.input.items[0].detail, 'crLWme brPVlLXe → crabx4med4brabz3labx5e');
    assert.isFalse(document.isDirty);
    await until(() => assert.lengthOf(readings.input.activeItems, 1));
    await readings.accept();
    assert.equal(
      document.getText(),
      'n\tname\n1\tcrabx4med4brabz3labx5e\n2\tcafabx5\n3\tabw6\n4\t\n5\t\\N',
    );
    await notification(
      /^Encoded 3 of 6 values in "name"\. 2 needed no change\. Skipped the header row\.$/,
    );
    assertSilent();
    await run('undo');
    assert.isFalse(document.isDirty);
  });

  it('does not change what it has just written, however short, when it is run again', async () => {
    const { document } = await openMarked('▸à\nNY', 'a.txt');
    await run('mece.encodeColumn', url);
    await run('mece.encodeColumn', url);
    assert.equal(document.getText(), 'JY\nNiY');
    await notification(/^Encoded 0 of 2 values in the lines of this text\. 2 needed no change\.$/);
  });

  it('leave each cursor in its cell, however many edits are joined', async () => {
    const editor = await openMarked(`▸n,ort,x\n${'1,Köln Süd,é\n'.repeat(2500)}`, 'a.csv');
    await select(editor, [1200, 3], [1700, 12], [2100, 10]);
    await run('mece.encodeColumn', url);
    assert.equal(editor.document.lineAt(1200).text, '1,KOVln7WSPWd,é');
    assert.deepEqual(await selectionsOf(editor), [
      [1200, 3, 1200, 3],
      [1700, 15, 1700, 15],
      [2100, 13, 2100, 13],
    ]);
  });

  it('count a first row that would change, and take it with { header: false }', async () => {
    const { document } = await openMarked('1,▸Zoë\n2,Köln', 'a.csv');
    await run('mece.encodeColumn', url);
    await notification(/^Encoded 1 of 2 values in "Zoë"\. Skipped the header row\.$/);
    await run('undo');
    await run('mece.encodeColumn', { ...url, header: false });
    assert.equal(document.getText(), '1,ZoLZ\n2,KOVln');
    await notification(/^Encoded 2 of 2 values in column 2\.$/);
    await run('mece.decodeColumn', { header: false });
    assert.equal(document.getText(), '1,Zoë\n2,Köln');
  });

  it('take { from }, and without it skip a value that is not plain', async () => {
    const { document } = await openMarked('▸key\nThe%20Land.mp4\ncaf%C3%A9', 'a.csv');
    await run('mece.encodeColumn', { ...url, from: 'hex' });
    await notification(/Unknown format "hex"\. Use plain, mece, percent/);
    await run('mece.encodeColumn', { ...url, from: 'percent' });
    assert.equal(document.getText(), 'key\nThe7WLand.mp4\ncafLX');
    await run('undo');
    await run('mece.encodeColumn', url);
    await notification(
      /^Encoded 0 of 3 .*header row and 2 values\. Reason: Looks percent-encoded\.$/,
    );
    assert.isFalse(document.isDirty);
    await run('mece.encodeColumn', { ...url, from: 'plain' });
    assert.equal(document.getText(), 'key\nThe8W20Land.mp4\ncaf8WC38WA9');
  });

  it('refuse a bad profile, as Decode does', async () => {
    await configure('mece.profile', 'nope');
    const { document } = await openMarked('k\n▸crLWme7WbrPVlLXe', 'a.csv');
    for (const command of ['decode', 'decodeColumn', 'decodeStrings']) {
      await run(`mece.${command}`);
      await notification(/no profile has this name/);
    }
    assert.isFalse(document.isDirty);
  });

  for (const [name, text] of [
    ['a.py', '"▸é"'],
    ['a.mece', '▸é'],
    ['a.json', '{"a":1▸2}'],
  ]) {
    it(`refuse ${text} in ${name}, and say where they work`, async () => {
      const { document } = await openMarked(text, name);
      await run('mece.encodeColumn', url);
      await notification(/no column here.*CSV or TSV.*JSON.*plain text/);
      assert.isFalse(document.isDirty);
    });
  }

  it('can be cancelled @slow', async () => {
    const editor = await openMarked(`▸a,b\n${'é ü,1\n'.repeat(1_000_000)}`, 'a.csv');
    await select(editor, [1, 0]);
    const cancel = watchProgress();
    const command = run('mece.encodeColumn', url);
    await cancel();
    await command;
    assert.isFalse(editor.document.isDirty);
  });
});
