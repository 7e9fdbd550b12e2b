// The scalars of YAML.
//
// A scalar on one line is one value. One that goes over several lines is free text, a line at a
// time, as its indents and line ends are layout. Such a scalar goes on while its lines are indented
// further than its parent: the key or the list item that it belongs to.
import { createBackslashForm, type Dialect } from './backslashes';
import { createTextScanner } from './free-text';
import { anyOf, CONTROLS, findFrom, HEX_2, HEX_4, HEX_8, LINE_END } from './patterns';
import { createDoubledForm, findClosingQuote } from './tables';
import { CODE, type Form, type Scanned, type Syntax, type ValueScanner } from './value';

const { raw } = String;

const ESCAPES: Dialect = { letters: 'abefnrtv"\\/ ', numbers: `0|x${HEX_2}|u${HEX_4}|U${HEX_8}` };

/** Plain scalars that YAML 1.1 or 1.2 reads as something other than a string. */
const NO_STRING = anyOf(
  '~|<<|=|null|true|false|yes|no|on|off|y|n',
  // As in `.inf`, `0x1f`, `1_000.5e3`, `1:30` and `e5`.
  raw`[-+]?\.(?:inf|nan)`,
  raw`[-+]?0[box][\da-f_]+`,
  raw`[-+]?(?=\.?[\d_]|\.$)[\d_:]*(?:\.[\d_]*)?(?:e[-+]?\d+)?`,
  raw`e[-+]?\d+`,
  // As in `2026-12-21` and `2026-12-21 09:30`.
  raw`\d{4}-\d\d?-\d\d?(?:[t ]\D*\d.*)?`,
);
const UNPRINTABLE = raw`[${CONTROLS}\ufeff\ufffe\uffff]|[\ud800-\udfff]`;
/** What a scalar cannot hold without quotes. */
const NOT_PLAIN = anyOf(
  UNPRINTABLE,
  // A mark at its start, as in `*bold*` and `- item`.
  '^[,[\\]{}#&*!|>\'"%@`]',
  raw`^(?:[-?]|---|\.\.\.)(?!\S)`,
  // The end of a key, or the start of a comment.
  raw`:(?!\S)| #`,
  raw`^\s|\s$`,
  `^(?:${NO_STRING})?$`,
);
const NOT_PLAIN_IN_FLOW = anyOf(NOT_PLAIN, raw`[,[\]{}]|^[?:]`);

const BLANKS = /[ \t\r\n\ufeff]*/y;
const REST_OF_LINE = /[^\r\n]*/y;
const DOCUMENT_MARKER = /(?<![^\n])(?:---|\.\.\.)(?!\S)/y;
const DIRECTIVE = /(?<![^\n])%.*/y;
/** The marks of a list item, a key and a value. */
const INDICATOR = /[-?:](?!\S)/y;
/** An anchor, an alias or a tag: `&name`, `*name`, `!!str`. */
const PROPERTY = /[&*!][^\s,[\]{}]*/y;
/** The `|` or `>` of a block scalar. A digit gives its indent, as in `|-2`. */
const BLOCK_HEADER = /[|>][-+]?(\d?)[^\r\n]*/y;
const KEY_END = /[ \t]*:(?!\S)/y;
const QUOTE_OR_ESCAPE = /"|\\[^]/g;

/** Matches where a plain scalar's line ends: before its last blanks, a comment, or one of the marks. */
function matchPlainEnd(marks: string): RegExp {
  return new RegExp(raw`(?<![ \t])(?:[ \t]+#|[ \t]*(?:${marks}|${LINE_END}))`, 'g');
}

export function createYaml(): Syntax {
  const double = createBackslashForm(ESCAPES, '"');
  const withUnsafe = (unsafe: string): Form => ({
    unsafe: new RegExp(unsafe, 'giu'),
    fallbacks: [double],
  });
  const single = { ...createDoubledForm("'"), ...withUnsafe(UNPRINTABLE) };
  const plain = { form: withUnsafe(NOT_PLAIN), end: matchPlainEnd(raw`:(?!\S)`) };
  const plainInFlow = {
    form: withUnsafe(NOT_PLAIN_IN_FLOW),
    end: matchPlainEnd(raw`:(?![^\s,[\]{}])|[,[\]{}]`),
  };
  const scanComment = createTextScanner();
  const scanBlockLine = createTextScanner('^ ', {});
  const scanFoldedLine = createTextScanner(raw`[\\"':#,[\]{}]|^ | $`);

  function* scan(text: string, from: number): Generator<Scanned> {
    let at = from;
    /** How many `[` and `{` are open. */
    let depth = 0;
    /** Where a scan starts, the parent is not known, so no line counts as indented under it. */
    let parentColumn = Infinity;
    /** The column of the anchor or tag just before the offset. A key starts there. */
    let propertyColumn: number | undefined;
    let [lineStart, lineEnd] = [from, text.indexOf('\n', from)];

    /** The offsets must come in order. */
    function getColumn(offset: number): number {
      while (lineEnd >= 0 && lineEnd < offset) {
        lineStart = lineEnd + 1;
        lineEnd = text.indexOf('\n', lineStart);
        propertyColumn = undefined;
      }
      return offset - lineStart;
    }

    function take(pattern: RegExp): RegExpExecArray | null {
      const found = findFrom(pattern, text, at);
      if (found) at += found[0].length;
      return found;
    }

    /** The start of the next line's text, if that line is indented by at least this much. */
    function findNestedLine(indent: number): number | undefined {
      const blanks = findFrom(BLANKS, text, at)?.[0] ?? '';
      const start = at + blanks.length;
      const isNested =
        blanks.includes('\n') &&
        start < text.length &&
        getColumn(start) >= indent &&
        !findFrom(DOCUMENT_MARKER, text, start);
      return isNested ? start : undefined;
    }

    function* scanBlock(statedIndent: number): Generator<Scanned> {
      let indent = statedIndent ? Math.max(0, parentColumn) + statedIndent : undefined;
      for (let start; (start = findNestedLine(indent ?? parentColumn + 1)) !== undefined;) {
        indent ??= getColumn(start);
        at = start;
        take(REST_OF_LINE);
        yield* scanBlockLine(text.slice(0, at), lineStart + indent);
      }
    }

    function* scanQuoted(start: number, end: number): Generator<Scanned> {
      const form = text[start - 1] === '"' ? double : single;
      if (text.slice(start, end).includes('\n'))
        yield* scanEachLine(text.slice(0, end), start, scanFoldedLine);
      else yield { start, end, form };
    }

    function* scanPlain(column: number): Generator<Scanned> {
      const { form, end } = depth > 0 ? plainInFlow : plain;
      const takeLine = (start: number): void => {
        at = Math.max(start + 1, findFrom(end, text, start)?.index ?? text.length);
      };
      function findNextLine(): number | undefined {
        const start = findNestedLine(depth > 0 ? 0 : parentColumn + 1);
        const stops = depth > 0 ? '#:,[]{}' : '#';
        return start === undefined || stops.includes(text[start]) ? undefined : start;
      }
      const start = at;
      takeLine(start);
      let next = noteIfKey(column) ? undefined : findNextLine();
      if (next === undefined) yield { start, end: at, form };
      else yield* scanFoldedLine(text.slice(0, at), start);
      for (; next !== undefined; next = findNextLine()) {
        takeLine(next);
        yield* scanFoldedLine(text.slice(0, at), next);
      }
    }

    /** Makes the scalar that has just been taken the parent of what follows, if it is a key. */
    function noteIfKey(column: number): boolean {
      const isKey = depth === 0 && findFrom(KEY_END, text, at) !== null;
      if (isKey) parentColumn = column;
      return isKey;
    }

    /** Takes one piece of punctuation, if there is one. */
    function takeMark(column: number): boolean {
      const mark = text[at];
      if (take(DOCUMENT_MARKER)) [parentColumn, depth] = [-1, 0];
      else if (take(PROPERTY)) propertyColumn = column;
      else if (take(INDICATOR)) parentColumn = mark === ':' || depth > 0 ? parentColumn : column;
      else if (take(depth > 0 ? /[,:[\]{}]/y : /[[{]/y))
        depth += Number('[{'.includes(mark)) - Number(']}'.includes(mark));
      else return take(DIRECTIVE) !== null;
      return true;
    }

    for (take(BLANKS); at < text.length; take(BLANKS)) {
      const start = at;
      const ownColumn = getColumn(start);
      const column = propertyColumn ?? ownColumn;
      propertyColumn = undefined;
      const closer = findCloser(text, start);
      let header;
      if (text[start] === '#') {
        take(REST_OF_LINE);
        yield* scanComment(text.slice(0, at), start + 1);
      } else if (closer >= 0) {
        at = closer + 1;
        noteIfKey(column);
        yield* scanQuoted(start + 1, closer);
      } else if (takeMark(column)) {
        yield { start, end: at, form: CODE };
      } else if ((header = take(BLOCK_HEADER))) {
        yield* scanBlock(Number(header[1]));
      } else {
        yield* scanPlain(column);
      }
    }
  }
  return { scan, restarts: [/\n(?=[\w-])/, /\n/] };
}

/** The offset of the quote that closes the one at `start`, or -1. */
function findCloser(text: string, start: number): number {
  if (text[start] === "'") return findClosingQuote(text, start + 1, "'");
  if (text[start] !== '"') return -1;
  let found = findFrom(QUOTE_OR_ESCAPE, text, start + 1);
  while (found && found[0] !== '"') found = QUOTE_OR_ESCAPE.exec(text);
  return found?.index ?? -1;
}

/** Scans each line from `start` on without the blanks at its ends. */
function* scanEachLine(text: string, start: number, scanLine: ValueScanner): Generator<Scanned> {
  for (let at = start, line; (line = findFrom(/\S[^\r\n]*/g, text, at));) {
    at = line.index + line[0].length;
    yield* scanLine(text.slice(0, line.index + line[0].trimEnd().length), line.index);
  }
}
