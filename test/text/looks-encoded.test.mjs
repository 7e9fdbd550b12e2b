import assert from 'node:assert/strict';
import { scan } from '../../src/codec/index.ts';
import { resolveProfile } from '../../src/codec/profiles.ts';
import { encodedWordAt } from '../../src/text/looks-encoded.ts';
import { LANGUAGES, readModuleFile } from '../bench/corpus.mjs';
import { CODE, onIdentifiers, onUrls, onWords } from '../bench/hover-rates.mjs';

describe('a word', () => {
  function looksEncoded(word, name = 'default') {
    const profile = resolveProfile(name);
    const { sequences } = scan(word, { scheme: profile.scheme.name });
    return sequences.some(({ start }) => encodedWordAt(word, start, profile));
  }

  const ENCODED = 'cafLXdX fPWr IZbersicht JY Hello9Y 0HRZ0HRV fkSY GuRXHBRX caseCNTV aaWbaVc';
  for (const word of ENCODED.split(' ')) {
    it(`${word} looks encoded`, () => assert.ok(looksEncoded(word)));
  }

  const ORDINARY = 'maxWidth dataView multiValue TEXT MAX_VALUE toSVG parseCSV DOMWindow deltaX';
  for (const word of [...ORDINARY.split(' '), 'dataView.cloudWatch', 'GL_NV_fence', 'abx5']) {
    it(`${word} does not`, () => assert.ok(!looksEncoded(word)));
  }

  it('is read in the case-insensitive scheme only under a profile that uses it', () => {
    assert.ok(looksEncoded('cafabx5', 'lowercase'));
    assert.ok(!looksEncoded('cafabx5'));
    assert.ok(!looksEncoded('utf8', 'lowercase'));
  });
});

describe('on real text, the hover', () => {
  for (const path of CODE) {
    it(`shows on at most 0.3% of the identifiers in ${path}`, () => {
      for (const profile of ['default', 'case-insensitive']) {
        const { share, of } = onIdentifiers(readModuleFile(path), profile);
        assert.ok(of > 1000 && share <= 0.003, `${profile}: ${share} of ${of}`);
      }
    });
  }

  it('shows on at least 98% of the encoded words in each of 13 languages', () => {
    assert.equal(LANGUAGES.length, 13);
    for (const language of LANGUAGES) {
      const { share } = onWords(language, 'default');
      assert.ok(share >= 0.98, `${language}: ${share}`);
    }
  });

  it('shows on at least 98% of encoded URLs', () => {
    for (const language of ['de', 'fr', 'pt-br']) {
      const { share } = onUrls(language, 'url');
      assert.ok(share >= 0.98, `${language}: ${share}`);
    }
  });
});
