// Collects the kinds of text that the table is trained on, each with its share of the total weight.
import { isHeldOut } from './held-out.mjs';
import { readFileNames, readIdentifiers, readNames, readSentences } from './sources.mjs';

const keepForTraining = (samples) =>
  [...new Set(samples)].filter((sample) => sample && !isHeldOut(sample));

/** Creates a seeded random number generator, so that the same sources give the same table. */
function createPicker() {
  let state = 1;
  const below = (limit) => (state = (state * 48271) % 0x7fffffff) % limit;
  return { below, oneOf: (list) => list[below(list.length)] };
}

/** Makes dates, times, versions and counts, which are rare in the sources. */
function makeNumbers({ below, oneOf }) {
  const two = (limit) => String(below(limit)).padStart(2, '0');
  const date = () => [1980 + below(60), two(13), two(32)].join(oneOf(['-', '-', '/', '.', '']));
  const makers = [
    date,
    () => `${date()}T${two(24)}:${two(60)}:${two(60)}Z`,
    () => `${two(oneOf([60, 100]))}Z`,
    () => `${two(24)}:${two(60)}`,
    () => `${oneOf(['', 'v'])}${below(12)}.${below(20)}.${below(20)}`,
    () => String(below(10 ** (1 + below(5)))),
  ];
  return Array.from({ length: 6000 }, () => oneOf(makers)());
}

/** Makes names of documents and pictures, and addresses, which are rare in Debian's packages. */
function makeEverydayNames({ below, oneOf }, names, mediaTypes) {
  const endings = Object.entries(mediaTypes)
    .filter(([type]) => /^(image|audio|video|text)\/[\w+]+$|pdf|zip|office|msword|excel/.test(type))
    .map(([, { extensions }]) => extensions[0]);
  const stem = (joiner) => {
    const name = oneOf(names).replaceAll(' ', joiner);
    return below(2) ? name.toLowerCase() : name;
  };
  const word = () => oneOf(names).split(' ')[0].toLowerCase();
  const file = () => `${stem(oneOf([' ', '-', '_']))}.${oneOf(endings)}`;
  const makers = [
    file,
    file,
    file,
    () => `${word()}/${word()}`,
    () => `${word()}.${word()}${oneOf(['', `@${word()}.com`])}`,
    () => `${oneOf(names)}${oneOf([', ', ': ', ' & ', ' - '])}${oneOf(names)}`,
    () => `${oneOf(names)}${oneOf(['.', '!', '?', ` (${below(30)})`])}`,
  ];
  return Array.from({ length: 40_000 }, () => oneOf(makers)());
}

export async function collectSamples() {
  const { english, foreign, mediaTypes } = await readNames();
  const picker = createPicker();
  const names = keepForTraining(english);
  return [
    { share: 0.36, samples: keepForTraining(readIdentifiers()) },
    { share: 0.24, samples: keepForTraining(readFileNames()) },
    { share: 0.08, samples: names },
    { share: 0.08, samples: makeEverydayNames(picker, names, mediaTypes) },
    { share: 0.08, samples: keepForTraining(readSentences()) },
    { share: 0.14, samples: keepForTraining(foreign) },
    { share: 0.02, samples: makeNumbers(picker) },
  ];
}
