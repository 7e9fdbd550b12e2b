// The scalars of YAML. One that goes over several lines is free text, as its line ends are folded.
import { createBackslashForm, HEX_2, HEX_4, HEX_8, type Dialect } from './backslashes';
import { createTextScanner, findFrom, unlessMultiline } from './literals';
import { createDoubledForm } from './tables';
import { CONTROLS, type Form, type Syntax, type Value } from './value';

const ESCAPES: Dialect = { letters: 'abefnrtv"\\/ ', numbers: `0|x${HEX_2}|u${HEX_4}|U${HEX_8}` };

/** Plain scalars that YAML 1.1 or 1.2 reads as null, a truth value, a number or a date. */
const NO_STRING =
  '~|<<|=|null|true|false|yes|no|on|off|y|n|[-+]?\\.(?:inf|nan)|[-+]?0[box][\\da-f_]+|' +
  '[-+]?(?=\\.?[\\d_]|\\.$)[\\d_:]*\\.?[\\d_]*(?:e[-+]?\\d+)?|e[-+]?\\d+|\\d{4}-\\d\\d?-\\d\\d?(?:[t ].*\\d.*)?';
const UNPRINTABLE = `[${CONTROLS}\\ufeff\\ufffe\\uffff]|[\\ud800-\\udfff]`;
const NOT_PLAIN = `${UNPRINTABLE}|^[,[\\]{}#&*!|>'"%@\`]|^(?:[-?]|---|\\.\\.\\.)(?!\\S)|:(?!\\S)| #|^\\s|\\s$|^(?:${NO_STRING})?$`;

const COMMENT = /#[^\r\n]*/y;
const DOUBLE_QUOTED = /"[^"\\]*(?:\\[^][^"\\]*)*"/y;
const SINGLE_QUOTED = /'[^']*(?:''[^']*)*'/y;
/** The marks of a list item, a key and a value. */
const INDICATOR = /[-?:](?!\S)/y;
/** A document marker, a directive, an anchor, an alias or a tag. */
const PROPERTY = /(?<![^\n])(?:(?:---|\.\.\.)(?!\S)|%.*)|[&*!][^\s,[\]{}]*/y;
const BLOCK_HEADER = /[|>][^\r\n]*/y;
const PLAIN = /(?:[^ \t\r\n:]|:(?=\S)|[ \t]+(?=[^ \t\r\n#:]|:\S))+/y;
const PLAIN_IN_FLOW = /(?:[^ \t\r\n:,[\]{}]|:(?=[^\s,[\]{}])|[ \t]+(?=[^ \t\r\n#:,[\]{}]))+/y;
const KEY_END = /[ \t]*:(?!\S)/y;
const NEXT_LINE = /[ \t]*(?:\r?\n[ \t]*)*\r?\n( *)([^\r\n]+)/y;

export function createYaml(): Syntax {
  const double = createBackslashForm(ESCAPES, '"');
  const withUnsafe = (unsafe: string): Form => ({
    unsafe: new RegExp(unsafe, 'giu'),
    fallbacks: [double],
  });
  const single = { ...createDoubledForm("'"), ...withUnsafe(UNPRINTABLE) };
  const [plain, plainInFlow] = [NOT_PLAIN, `${NOT_PLAIN}|[,[\\]{}]|^[?:]`].map(withUnsafe);
  const [scanLines, scanFolded] = [
    createTextScanner('(?<=\\n *) '),
    createTextScanner('[\\\\"\':#,[\\]{}]'),
  ];

  function* scan(text: string, from: number): Generator<Value> {
    // How many `[` and `{` are open, and the column of the key or item that a scalar belongs to.
    let [depth, parentColumn, at] = [0, Infinity, from];
    const getColumn = (offset: number): number => offset - text.lastIndexOf('\n', offset - 1) - 1;
    function take(pattern: RegExp): boolean {
      const found = findFrom(pattern, text, at);
      if (found) at += found[0].length;
      return found !== null;
    }
    /** Takes the lines that are indented under the parent. */
    function takeNestedLines(mayBeComments: boolean): boolean {
      const before = at;
      for (let line; (line = findFrom(NEXT_LINE, text, at)) && line[1].length > parentColumn;) {
        if (!mayBeComments && line[2].startsWith('#')) break;
        at += line[0].length;
      }
      return at > before;
    }

    while ((take(/[ \t\r\n\ufeff]*/y), at < text.length)) {
      const start = at;
      if (take(COMMENT)) {
        yield* scanLines(text.slice(0, at), start + 1);
      } else if (take(INDICATOR) || take(PROPERTY)) {
        if (at === start + 1 && text[start] === '-') parentColumn = getColumn(start);
      } else if (take(depth > 0 ? /[,:[\]{}]/y : /[[{]/y)) {
        depth += Number('[{'.includes(text[start])) - Number(']}'.includes(text[start]));
      } else if (take(BLOCK_HEADER)) {
        const first = at;
        if (takeNestedLines(true)) yield* scanLines(text.slice(0, at), first);
      } else if (take(DOUBLE_QUOTED) || take(SINGLE_QUOTED)) {
        if (depth === 0 && findFrom(KEY_END, text, at)) parentColumn = getColumn(start);
        const scanQuoted = unlessMultiline(text[start] === '"' ? double : single, scanFolded);
        yield* scanQuoted(text.slice(0, at - 1), start + 1);
      } else if (take(depth > 0 ? PLAIN_IN_FLOW : PLAIN)) {
        const isKey = depth === 0 && findFrom(KEY_END, text, at);
        if (isKey) parentColumn = getColumn(start);
        if (depth === 0 && !isKey && takeNestedLines(false))
          yield* scanFolded(text.slice(0, at), start);
        else yield { start, end: at, form: depth > 0 ? plainInFlow : plain };
      } else {
        at++;
      }
    }
  }
  return { scan, restarts: [/\n(?=[\w-])/, /\n/] };
}
