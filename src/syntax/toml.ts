// The strings, comments and keys of TOML.
import type { Steps } from '../text/steps';
import { createBackslashForm, type Dialect } from './backslashes';
import {
  CODE_RESTARTS,
  createLineComment,
  createRawString,
  createString,
  RAW_WITH_ESCAPES,
} from './code';
import { createScanner } from './literals';
import { anyOf, BACKSLASH_PAIR, HEX_4, HEX_8 } from './patterns';
import {
  createUnsafePattern,
  visitValues,
  type Form,
  type KeyVisitor,
  type Syntax,
  type Value,
} from './value';

const { raw } = String;

/** The text between the values. A bare key has only ASCII letters, digits, `_` and `-`. */
const KEYS: Form = { isFreeText: true, unsafe: createUnsafePattern(raw`[^\w-]`) };
/** A value without quotes, such as `true`, `0xff`, `-1.5e3` or `1979-05-27 07:32:00Z`. */
const BARE_VALUE = anyOf(
  'true|false|[-+]?(?:inf|nan)',
  raw`0[box][\da-fA-F_]+`,
  raw`[-+]?\d[\d_.:+eEtTzZ-]*(?: \d[\d.:+zZ-]*)?`,
);
/** What follows a value. A key is followed by `=` or `.` instead. */
const VALUE_END = raw`(?<![ \t])(?=[ \t]*(?:[,\]}#\r\n]|$))`;
/** A bare key, or the punctuation that gives a file its structure. */
const KEY_OR_MARK = /[=,[\]{}\n]|[^\s.=,[\]{}]+/g;

export function createToml(): Syntax {
  const dialect: Dialect = {
    letters: 'bfnrt"\\',
    numbers: anyOf(`u${HEX_4}`, `U${HEX_8}`),
    isUtf8: true,
  };
  const basic = createBackslashForm(dialect, '"');
  // In a literal string a backslash is plain, and there is no way to write its quote: `'C:\a'`.
  const literal = { quote: "'", unsafe: createUnsafePattern("'"), fallbacks: [basic] };
  // Any new text in place of a number or a date is a string, and so needs quotes.
  const bare = { unsafe: /[^]+|^$/g, fallbacks: [basic] };
  // A string of several lines may end in up to two quotes of its own, before the three that close
  // it.
  const literals = [
    createLineComment('#'),
    createRawString('"""', '"""(?!")', { skip: BACKSLASH_PAIR, contents: RAW_WITH_ESCAPES }),
    createRawString("'''", "'''(?!')"),
    { ...createString(dialect), contents: basic },
    { open: "'", close: "'", contents: literal },
    {
      open: raw`(?<![^\s=,[])(?=(?:${BARE_VALUE})${VALUE_END})`,
      close: VALUE_END,
      contents: bare,
    },
  ];
  return { scan: createScanner(literals, KEYS), restarts: CODE_RESTARTS, visitKeys };
}

/** Visits each part of each key and table header, with the number of the table that it is in. */
function visitKeys(text: string, syntax: Syntax, visit: KeyVisitor): Steps<void> {
  /** The number of each table, by its parent's number and its own key. The root table is 0. */
  const tables = new Map<string, number>();
  /** The inline tables that are open, by their numbers, and the arrays that are open. */
  const open: (number | 'array')[] = [];
  let tableCount = 0;
  /** The table of the latest header. */
  let section = 0;
  /** The table that the next key is in. It is undefined where a value comes next. */
  let current: number | undefined = 0;
  let latestKey = '';
  /** 1 inside `[table]`, and 2 inside `[[array of tables]]`. */
  let headerBrackets = 0;

  function followKey(key: Value): void {
    if (current === undefined) return;
    visit({ ...key, object: current });
    latestKey = `${current} ${text.slice(key.start, key.end)}`;
    current = tables.get(latestKey) ?? ++tableCount;
    tables.set(latestKey, current);
  }

  function followMark(mark: string): void {
    if (mark === '[' && current !== undefined) {
      headerBrackets++;
      current = 0;
    } else if (mark === ']' && headerBrackets > 0) {
      // Each `[[name]]` starts a new table under the same name.
      if (headerBrackets > 1) tables.set(latestKey, ++tableCount);
      section = tables.get(latestKey) ?? 0;
      headerBrackets = 0;
      current = undefined;
    } else if (mark === '[') {
      open.push('array');
    } else if (mark === '{') {
      current = ++tableCount;
      open.push(current);
    } else if (mark === ',' || mark === '\n') {
      const innermost = open.at(-1) ?? section;
      current = innermost === 'array' ? undefined : innermost;
    } else {
      if (mark !== '=') open.pop();
      current = undefined;
    }
  }

  return visitValues(text, syntax, 0, (value): undefined => {
    const { start, end, form } = value;
    if (!form.isFreeText && !form.isQuotation) followKey(value);
    if (form !== KEYS) return;
    for (const { 0: token, index } of text.slice(start, end).matchAll(KEY_OR_MARK)) {
      if ('=,[]{}\n'.includes(token)) followMark(token);
      else followKey({ ...value, start: start + index, end: start + index + token.length });
    }
  });
}
