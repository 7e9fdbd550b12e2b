// The rates of `npm run noise`, on smaller samples. Each limit lies just beyond the measured figure.
import assert from 'node:assert/strict';
import { LANGUAGES, MORE_LANGUAGES, readModuleFile } from '../bench/corpus.mjs';
import * as rates from '../bench/rates.mjs';

const atMost = (limit, ...results) => {
  const share = rates.shareOf(...results);
  assert.ok(share <= limit, String(share));
};
const atLeast = (limit, ...results) => {
  const share = rates.shareOf(...results);
  assert.ok(share >= limit, String(share));
};

describe('on real text @slow', () => {
  it('no ordinary file has a diagnostic, and at most 0.2% an inlay hint', () => {
    atMost(0, ...Object.values(rates.onFiles(60, rates.hasDiagnostic)), rates.onCertificates());
    atMost(0.002, ...Object.values(rates.onFiles(60, rates.hasInlayHint)));
  });

  it('a string after an escape is distinguished from one whose start looks like an escape', () => {
    const { escapes, none } = rates.onAmbiguousEscapes(rates.fileNames());
    atLeast(0.995, escapes);
    atLeast(0.75, none);
  });

  it('a label in a host name or a pod name is shown, and what follows it is left alone', () => {
    for (const own of [{}, { label: { extends: 'lowercase', keep: '-' } }]) {
      for (const [kind, shownAtLeast] of [
        ['host', 0.97],
        ['pod', 0.92],
      ]) {
        const { shown, harmed } = rates.onLabels(rates.titles().films, kind, own);
        atLeast(shownAtLeast, shown);
        atMost(0.001, harmed);
      }
    }
  });

  it('at most 0.2% of the keys of file names are decoded in part, wherever they are', () => {
    for (const show of Object.values(rates.KEY_PLACES)) {
      const { whole, partly } = rates.onStoredFileNames(rates.storedFileNames(), show);
      atLeast(0.92, whole);
      atMost(0.002, partly);
    }
  });

  it('the preview garbles a numbered host or folder in at most 0.5% of the lines of a log', () => {
    atMost(0.005, rates.onNumberedNeighbours(3000));
  });

  it('no text in wrapped base64 has a diagnostic', () => {
    atMost(0, rates.onWrappedBase64(2000));
  });

  it('at most 0.13% of each kind of random id has a hover', () => {
    for (const kind of Object.keys(rates.IDS)) atMost(0.0013, rates.onIds(kind, 20_000));
  });

  it('at most 0.025% of identifiers have one', () => {
    for (const path of rates.CODE)
      atMost(0.00025, rates.onIdentifiers(readModuleFile(path), 'default'));
    atMost(0.00025, rates.onIdentifiers(readModuleFile(rates.CODE[0]), 'case-insensitive'));
  });

  const SOME_LANGUAGES = ['de', 'fr', 'ko', 'pl', 'ru', ...MORE_LANGUAGES];
  for (const [profile, fileNames, titles, words, cells] of [
    ['alphanumeric', 0.999, 0.997, 0.998, 0.985],
    ['lowercase', 0.993, 0.99, 0.985, 0.974],
  ]) {
    it(`file names, titles and words are recognised under ${profile}`, () => {
      const measure = (texts) => rates.onTexts(texts, profile);
      atLeast(fileNames, measure(rates.fileNames()));
      atLeast(titles, ...Object.values(rates.titles()).map(measure));
      atLeast(words, ...SOME_LANGUAGES.map(rates.nonAsciiWords).map(measure));
      atLeast(0.97, ...rates.declarationWords(10).map(measure));
    });

    it(`an encoded column is read, and the cells beside it are left alone, under ${profile}`, () => {
      const { right, harmed } = rates.onTable(rates.titles().films, profile);
      atLeast(1, right);
      atMost(0, harmed);
    });

    it(`at most 2% of the plain values in an encoded column change, under ${profile}`, () => {
      atMost(0.02, rates.onPlainAmongEncoded(rates.listPlainValues(), profile));
    });

    it(`Decode Strings keeps the shape of every real table, under ${profile}`, () => {
      const result = rates.onRealTables(profile, 100);
      atLeast(1, result.tables);
      atLeast(cells, result.cells);
    });
  }

  it('99.7% of phrases with raw spaces are recognised whole', () => {
    atLeast(
      0.997,
      ...['en', ...SOME_LANGUAGES].map((language) =>
        rates.onTexts(rates.phrases(language), 'default'),
      ),
    );
  });

  for (const profile of ['default', 'alphanumeric', 'url']) {
    it(`damaged paragraphs and strings are found, under ${profile}`, () => {
      const languages = ['en', ...LANGUAGES];
      atLeast(0.997, ...languages.map((language) => rates.onParagraphs(language, profile, 30)));
      atLeast(
        profile === 'default' ? 0.98 : 0.997,
        ...languages.map((language) => rates.onStrings(language, profile, 30)),
      );
    });
  }
});
