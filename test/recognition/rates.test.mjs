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
  it('at most 1 ordinary file in 1,000 has a diagnostic', () => {
    atMost(0.001, ...Object.values(rates.onFiles(60)), rates.onCertificates());
  });

  it('at most 0.5% of each kind of random id has a hover', () => {
    for (const kind of Object.keys(rates.IDS)) atMost(0.005, rates.onIds(kind, 3000));
  });

  it('at most 0.1% of identifiers have one', () => {
    for (const path of rates.CODE)
      atMost(0.001, rates.onIdentifiers(readModuleFile(path), 'default'));
    atMost(0.001, rates.onIdentifiers(readModuleFile(rates.CODE[0]), 'case-insensitive'));
  });

  it('at least 99% of encoded words and URLs have one', () => {
    const languages = ['de', 'fr', 'ko', 'pl', 'ru', ...MORE_LANGUAGES];
    atLeast(0.99, ...languages.map((language) => rates.onWords(language, 'default')));
    atLeast(0.99, rates.onUrls('pt-br', 'url'));
  });

  for (const profile of ['default', 'alphanumeric', 'url']) {
    it(`98% of damaged paragraphs and 90% of damaged strings are found, under ${profile}`, () => {
      const languages = ['en', ...LANGUAGES];
      atLeast(0.98, ...languages.map((language) => rates.onParagraphs(language, profile, 30)));
      atLeast(0.9, ...languages.map((language) => rates.onStrings(language, profile, 30)));
    });
  }
});
