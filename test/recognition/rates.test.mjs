// The targets of `npm run noise`, on smaller samples.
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

describe('on real text', () => {
  it('at most 0.1% of ordinary files have a diagnostic, and 0.5% an inlay hint', () => {
    atMost(0.001, ...Object.values(rates.onFiles(60, rates.hasDiagnostic)), rates.onCertificates());
    atMost(0.005, ...Object.values(rates.onFiles(60, rates.hasInlayHint)));
  });

  it('at most 0.1% of texts in wrapped base64 have a diagnostic', () => {
    atMost(0.001, rates.onWrappedBase64(2000));
  });

  it('at most 0.25% of each kind of random id has a hover', () => {
    for (const kind of Object.keys(rates.IDS)) atMost(0.0025, rates.onIds(kind, 20_000));
  });

  it('at most 0.05% of identifiers have one', () => {
    for (const path of rates.CODE)
      atMost(0.0005, rates.onIdentifiers(readModuleFile(path), 'default'));
    atMost(0.0005, rates.onIdentifiers(readModuleFile(rates.CODE[0]), 'case-insensitive'));
  });

  const SOME_LANGUAGES = ['de', 'fr', 'ko', 'pl', 'ru', ...MORE_LANGUAGES];
  for (const [profile, fileNames, titles, words] of [
    ['alphanumeric', 0.9, 0.98, 0.995],
    ['lowercase', 0.8, 0.9, 0.9],
  ]) {
    it(`file names, titles and words are recognised under ${profile}`, () => {
      const measure = (texts) => rates.onTexts(texts, profile);
      atLeast(fileNames, measure(rates.fileNames()));
      atLeast(titles, ...Object.values(rates.titles()).map(measure));
      atLeast(words, ...SOME_LANGUAGES.map(rates.nonAsciiWords).map(measure));
    });

    it(`an encoded column is read, and the cells beside it are left alone, under ${profile}`, () => {
      const { right, harmed } = rates.onTable(rates.titles().films, profile);
      atLeast(0.98, right);
      atMost(1 / 300, harmed);
    });
  }

  it('97% of phrases with raw spaces are recognised whole', () => {
    atLeast(
      0.97,
      ...['en', ...SOME_LANGUAGES].map((language) =>
        rates.onTexts(rates.phrases(language), 'default'),
      ),
    );
  });

  for (const profile of ['default', 'alphanumeric', 'url']) {
    it(`99% of damaged paragraphs and 97% of damaged strings are found, under ${profile}`, () => {
      const languages = ['en', ...LANGUAGES];
      atLeast(0.99, ...languages.map((language) => rates.onParagraphs(language, profile, 30)));
      atLeast(0.97, ...languages.map((language) => rates.onStrings(language, profile, 30)));
    });
  }
});
