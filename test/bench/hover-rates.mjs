// How often the hover shows in a document that does not hold MECE.
import { encode, scan } from '../../src/codec/index.ts';
import { resolveProfile } from '../../src/codec/profiles.ts';
import { explain } from '../../src/text/explanation.ts';
import { messages } from './corpus.mjs';

export const CODE = [
  'typescript/lib/lib.dom.d.ts',
  'typescript/lib/typescript.js',
  '@types/vscode/index.d.ts',
  'playwright-core/types/protocol.d.ts',
];

const distinct = (text, pattern) => [...new Set(text.match(pattern))];

/** The share of the words with a hover on `some` or on `every` sequence. */
function rate(words, profileName, quantifier) {
  const profile = resolveProfile(profileName);
  const hits = words.filter((word) => {
    const { sequences, problems } = scan(word, { scheme: profile.scheme.name });
    const hovers = ({ start }) => explain(word, start, profile, false);
    return [...sequences, ...problems][quantifier](hovers);
  });
  return { hits: hits.length, of: words.length, share: hits.length / words.length };
}

export function onIdentifiers(code, profile) {
  return rate(distinct(code, /(?<![\w$])[A-Za-z_$][\w$]*/g), profile, 'some');
}

function nonAsciiWords(language) {
  return distinct(messages(language), /[\p{L}\p{M}]+/gu).filter((word) => /\P{ASCII}/u.test(word));
}

export function onWords(language, profile) {
  const encoded = nonAsciiWords(language).map((word) => encode(word, { profile }));
  return rate(encoded, profile, 'every');
}

/** Made-up addresses, each with two of the real words. */
export function onUrls(language, profile) {
  const encoded = nonAsciiWords(language).map((word, index, words) =>
    encode(`https://example.com/wiki/${word}?q=${words.at(index - 1)}`, { profile }),
  );
  return rate(encoded, profile, 'every');
}
