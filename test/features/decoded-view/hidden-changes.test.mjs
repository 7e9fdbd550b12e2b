import assert from 'node:assert/strict';
import fc from 'fast-check';
import { resolveProfile } from '../../../src/codec/format/profiles.ts';
import { encode, encodeFile } from '../../../src/codec/index.ts';
import { runToEnd } from '../../../src/text/steps.ts';
import { findHiddenChanges } from '../../../src/features/decoded-view/hidden-changes.ts';
import { listDecodingEdits } from '../../../src/features/decoded-view/preview-text.ts';
import { chooseSyntax } from '../../../src/syntax/syntaxes.ts';
import * as any from '../../codec/arbitraries.mjs';

function compare(name, texts, profile) {
  const { scheme } = resolveProfile(profile);
  const kind = name.endsWith('.mece') ? 'whole' : 'strings';
  const versions = texts.map((text) => {
    const classification = { kind, scheme, syntax: chooseSyntax(text, name) };
    return { text, edits: runToEnd(listDecodingEdits(text, classification)) };
  });
  return runToEnd(findHiddenChanges(...versions));
}

/** The marks of the new version, each as `line: old form > new form`. */
const listMarks = (name, ...texts) =>
  compare(name, texts).marks[1].map(
    (mark) => `${mark.line}: ${mark.storedInOther} > ${mark.stored}`,
  );

describe('the changes that a decoded diff hides', () => {
  const PLAIN = 'crème brûlée.jpg';
  const [KEY, LOWER, URL] = ['alphanumeric', 'lowercase', 'url'].map((name) => encode(PLAIN, name));

  for (const now of [LOWER, URL, PLAIN]) {
    it(`include a key that became ${now}, in a row that also changed visibly`, () => {
      const texts = [`3,102,${KEY}\n`, `3,999,${now}\n`];
      const span = { line: 0, start: 6, end: 6 + PLAIN.length };
      assert.deepEqual(compare('a.csv', texts).marks, [
        [{ ...span, stored: KEY, storedInOther: now }],
        [{ ...span, stored: now, storedInOther: KEY }],
      ]);
    });
  }

  it('include every key of a table that gained a column and a row', () => {
    const names = Array.from({ length: 500 }, (_, row) => `crème brûlée ${row}.jpg`);
    const before = names.map((name, row) => `${row},${encode(name, 'alphanumeric')}\n`);
    const after = names.map((name, row) => `${row},${row},${encode(name, 'lowercase')}\n`);
    const { marks } = compare('a.csv', [before.join(''), `0,0,new\n${after.join('')}`]);
    assert.deepEqual(
      marks.map(({ length }) => length),
      [500, 500],
    );
  });

  it('include one of many equal keys, even if the old key is added elsewhere', () => {
    const before = `1,${KEY}\n2,${KEY}\n3,${KEY}\n`;
    const after = `1,${KEY}\n2,${LOWER}\n3,${KEY}\n4,${KEY}\n`;
    assert.deepEqual(listMarks('a.csv', before, after), [`1: ${KEY} > ${LOWER}`]);
  });

  it('include a key in a row that moved, and a key that was overwritten by its neighbour', () => {
    assert.deepEqual(listMarks('a.csv', `1,${KEY}\n2,a\n3,b\n`, `2,a\n3,b\n1,${LOWER}\n`), [
      `2: ${KEY} > ${LOWER}`,
    ]);
    assert.deepEqual(listMarks('a.csv', `1,${PLAIN},${KEY}`, `2,${PLAIN},${PLAIN}`), [
      `0: ${KEY} > ${PLAIN}`,
    ]);
  });

  it('include a key that gained a space at the end of its line, which a diff ignores', () => {
    assert.deepEqual(listMarks('a.csv', `1,${KEY}`, `1,${KEY}7W`), [`0: 1,${KEY} > 1,${KEY}7W`]);
  });

  it('leave out what the diff shows', () => {
    const before = `1,${PLAIN},${KEY}\n`;
    for (const after of [
      `2,${PLAIN},${KEY}\n`,
      `1,${KEY},${PLAIN},x\n`,
      `2,${PLAIN},${KEY}\n3,${PLAIN},${KEY}\n`,
      `1,${PLAIN},thLX7Wvert\n`,
      `  ${before}`,
    ])
      assert.deepEqual(compare('a.csv', [before, after]).marks, [[], []], after);
  });

  describe('in a .mece file', () => {
    const toFile = (text, profile) =>
      Buffer.from(encodeFile(Buffer.from(text), profile)).toString();

    it('include a character that is escaped in only one version', () => {
      assert.deepEqual(listMarks('a.mece', `1 ${KEY}`, `2 ${URL}`), ['0: aV > .']);
    });

    it('include line ends and a byte-order mark, even if every line changed', () => {
      const hasFormatChange = (text) =>
        compare('a.mece', [toFile('a\nb\n'), toFile(text)]).hasFormatChange;
      assert.deepEqual(['c\r\nd\r\n', '\ufeffc\nd\n', 'c\nd\n', 'c'].map(hasFormatChange), [
        true,
        true,
        false,
        false,
      ]);
    });

    it('are none if one profile wrote both versions', () => {
      const line = any.text.map((text) =>
        text
          .toWellFormed()
          .replace(/[\r\n]/g, '')
          .repeat(3),
      );
      const profile = fc.constantFrom('default', 'url', 'text', 'email', 'lowercase');
      any.holds([line, line, line, profile], (start, old, now, name) => {
        const files = [old, now].map((text) => toFile(`<${start}>\n<${text}${start}>\n`, name));
        assert.deepEqual(compare('a.mece', files, name).marks, [[], []]);
      });
    });
  });
});
