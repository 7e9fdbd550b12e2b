// Kinds of text that a careless scanner reads again and again, or in one long step.
import { encode } from '../../src/codec/index.ts';

const { raw } = String;

/** Whole copies of a piece, up to the length. */
const repeat = (piece, length) => piece.repeat(Math.floor(length / piece.length));

const JSON_IN_JSON = raw`{\"name\":\"cafLX\",\"tags\":[\"a\",\"b\"]},`;
const PATH_STEP = 'M12.5 3.4c1.2-5.6 7.8 9.1h2v3l4 5V6z ';

/** Each kind has a file's name, and a function that makes its text in about the given length. */
export const HARD_INPUTS = {
  'Escapes in a class of a regular expression': [
    'a.js',
    (length) => `const re = /[${repeat(raw`\u2000`, length)}/;\nk = "cafLX";\n`,
  ],
  'JSON in a JSON string that is not closed': [
    'a.json',
    (length) => `{"a":"${repeat(JSON_IN_JSON, length)}\n,"b":"cafLX"}\n`,
  ],
  'The same in Python': ['a.py', (length) => `a = "${repeat(JSON_IN_JSON, length)}\nb = "cafLX"\n`],
  'Blanks in an INI value': ['a.ini', (length) => `a = cafLX${repeat(' ', length)}b\n`],
  'Blanks in a .env value': ['.env', (length) => `A=cafLX${repeat(' ', length)}b\n`],
  'A YAML scalar': ['a.yml', (length) => `a: ${repeat('one two ', length)}cafLX\n`],
  'A properties key': ['a.properties', (length) => `${repeat(raw`key\=`, length)}=cafLX\n`],
  'An SVG path': ['a.svg', (length) => `<path d="${repeat(PATH_STEP, length)}" id="cafLX"/>\n`],
  'A CSV cell': ['a.csv', (length) => `a,b\ncafLX,"${repeat(PATH_STEP, length)}"\n`],
  'One encoded cell': ['a.csv', (length) => `a,b\n1,${repeat(encode('crème, "été" '), length)}\n`],
};
