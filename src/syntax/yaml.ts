// The scalars of YAML.
//
// A scalar on one line is one value. A scalar that spans lines is scanned as free text, a line at a
// time, because its indentation and line ends are layout. It continues while its lines are indented
// further than its parent: the key or the list item that it belongs to.
import { createBackslashForm, type Dialect } from './backslashes';
import { createPartsScanner, createTextScanner } from './free-text';
import {
  anyOf,
  BRACED_VARIABLE,
  CONTROLS,
  DOUBLE_BRACES,
  findFrom,
  HEX_2,
  HEX_4,
  HEX_8,
  LINE_END,
  listLines,
  NOTHING,
} from './patterns';
import { createDoubledForm, findClosingQuote } from './tables';
import {
  CODE,
  visitValues,
  type Form,
  type Scanned,
  type Syntax,
  type Value,
  type ValueScanner,
} from './value';

const { raw } = String;

const ESCAPES: Dialect = { letters: 'abefnrtv"\\/ ', numbers: `0|x${HEX_2}|u${HEX_4}|U${HEX_8}` };

/** Plain scalars that YAML 1.1 or 1.2 reads as something other than a string. */
const NOT_A_STRING = anyOf(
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
/** What a scalar cannot contain without quotes. */
const NOT_PLAIN = anyOf(
  UNPRINTABLE,
  // A mark at its start, as in `*bold*` and `- item`.
  '^[,[\\]{}#&*!|>\'"%@`]',
  raw`^(?:[-?]|---|\.\.\.)(?!\S)`,
  // The end of a key, or the start of a comment.
  raw`:(?!\S)| #`,
  raw`^\s|\s$`,
  `^(?:${NOT_A_STRING})?$`,
);
/** Inside `[…]` or `{…}`, PyYAML also ends a plain scalar at any `?`. */
const NOT_PLAIN_IN_FLOW = anyOf(NOT_PLAIN, raw`[,?[\]{}]|^:`);
/** What may be special in a scalar of several lines, whether that is plain or in quotes. */
const FOLDED_MARKS = raw`[\\"':#,[\]{}]`;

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
const KEY_END_IN_FLOW = /[ \t]*:/y;
const QUOTE_OR_ESCAPE = /"|\\[^]/g;

/** Matches the end of a plain scalar's line: before trailing blanks, a comment, or a mark. */
function matchPlainEnd(marks: string): RegExp {
  return new RegExp(raw`(?<![ \t])(?:[ \t]+#|[ \t]*(?:${marks}|${LINE_END}))`, 'g');
}

/** What a program fills in before or after parsing: `{{ name }}`, `${{ name }}` and `${NAME}`. */
const INTERPOLATION = anyOf(raw`\$?${DOUBLE_BRACES}`, BRACED_VARIABLE);
/** Docker Compose also fills in `$NAME`, and reads `$$` as `$`. */
const COMPOSE_INTERPOLATION = anyOf(INTERPOLATION, raw`\$\w+`);

export function createYaml(isCompose = false): Syntax {
  const interpolation = isCompose ? COMPOSE_INTERPOLATION : INTERPOLATION;
  const dollar = isCompose ? raw`\$` : NOTHING;
  const restrict = (unsafe: string): Form => ({
    unsafe: new RegExp(anyOf(unsafe, dollar), 'giu'),
    ambiguous: new RegExp(dollar),
  });
  const double = { ...createBackslashForm(ESCAPES, '"'), ...restrict(NOTHING) };
  const withUnsafe = (unsafe: string): Form => ({ ...restrict(unsafe), fallbacks: [double] });
  const single = { ...createDoubledForm("'"), ...withUnsafe(UNPRINTABLE) };
  const plain = { form: withUnsafe(NOT_PLAIN), end: matchPlainEnd(raw`:(?!\S)`) };
  const plainInFlow = {
    form: withUnsafe(NOT_PLAIN_IN_FLOW),
    end: matchPlainEnd(raw`:(?![^\s,[\]{}])|[,[\]{}]`),
  };

  const nextInterpolation = new RegExp(interpolation, 'g');
  const interpolationHere = new RegExp(interpolation, 'y');
  const createLineScanner = (unsafe: string, inQuotes: string): ValueScanner =>
    createPartsScanner({
      unsafe: anyOf(unsafe, dollar),
      inQuotes: { unsafe: anyOf(inQuotes, dollar), interpolation },
      literals: [{ open: interpolation, close: '', contents: CODE }],
    });
  const scanComment = createTextScanner();
  // A space at the start of a line would be read as indentation.
  const scanBlockLine = createLineScanner('^ ', NOTHING);
  const scanFoldedLine = createLineScanner(anyOf(FOLDED_MARKS, '^ | $'), FOLDED_MARKS);

  /** A scalar on one line is one value, or several parts if it has interpolations. */
  function* listParts(text: string, scalar: Value): Generator<Value> {
    const limited = text.slice(0, scalar.end);
    let { start } = scalar;
    for (let found; (found = findFrom(nextInterpolation, limited, start));) {
      yield { ...scalar, start, end: found.index, isPart: true };
      start = found.index + found[0].length;
    }
    yield start === scalar.start ? scalar : { ...scalar, start, isPart: true };
  }

  function* scan(text: string, from: number, outer?: number): Generator<Scanned> {
    let at = from;
    /** The start of the parent's line. */
    let origin = outer ?? from;
    /** The offsets of the `[` and `{` that are open. */
    const flows: number[] = [];
    /** The block mappings that are open, each with the column of its keys and its own offset. */
    const mappings: { column: number; offset: number }[] = [];
    /** Where a scan starts, the parent is not known, so only a block scalar can span lines. */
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

    /** Finds the start of the next line's text, if that line is indented by at least this much. */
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
      if (parentColumn === Infinity) parentColumn = -1;
      let indent = statedIndent ? Math.max(0, parentColumn) + statedIndent : undefined;
      for (let start; (start = findNestedLine(indent ?? parentColumn + 1)) !== undefined;) {
        indent ??= getColumn(start);
        at = start;
        take(REST_OF_LINE);
        yield* scanBlockLine(text.slice(0, at), lineStart + indent, origin);
      }
    }

    function* scanQuoted(start: number, end: number, object?: number): Generator<Scanned> {
      const form = text[start - 1] === '"' ? double : single;
      if (!text.slice(start, end).includes('\n'))
        yield* listParts(text, { start, end, form, origin, object });
      else
        for (const line of listLines(text.slice(0, end), start))
          yield* scanFoldedLine(text.slice(0, line.end), line.start, origin);
    }

    function* scanPlain(column: number): Generator<Scanned> {
      const { form, end } = flows.length > 0 ? plainInFlow : plain;
      const takeLine = (start: number): void => {
        const skipped = findFrom(interpolationHere, text, start)?.[0].length ?? 0;
        at = Math.max(start + 1, findFrom(end, text, start + skipped)?.index ?? text.length);
      };
      function findNextLine(): number | undefined {
        const start = findNestedLine(flows.length > 0 ? 0 : parentColumn + 1);
        const stops = flows.length > 0 ? '#:,[]{}' : '#';
        return start === undefined || stops.includes(text[start]) ? undefined : start;
      }
      const start = at;
      takeLine(start);
      const object = noteIfKey(column);
      let next = object === undefined ? findNextLine() : undefined;
      if (next === undefined) yield* listParts(text, { start, end: at, form, origin, object });
      else yield* scanFoldedLine(text.slice(0, at), start, origin);
      for (; next !== undefined; next = findNextLine()) {
        takeLine(next);
        yield* scanFoldedLine(text.slice(0, at), next, origin);
      }
    }

    function setParent(column: number): void {
      [parentColumn, origin] = [column, outer ?? lineStart];
      while ((mappings.at(-1)?.column ?? -1) > column) mappings.pop();
    }

    /**
     * Makes the scalar that has just been read the parent of what follows, if it is a key.
     * @returns The offset that identifies the key's mapping, or undefined if it is not a key.
     */
    function noteIfKey(column: number): number | undefined {
      const flow = flows.at(-1);
      if (flow !== undefined)
        return text[flow] === '{' && findFrom(KEY_END_IN_FLOW, text, at) ? flow : undefined;
      if (!findFrom(KEY_END, text, at)) return undefined;
      setParent(column);
      if (mappings.at(-1)?.column !== column) mappings.push({ column, offset: at });
      return mappings.at(-1)?.offset;
    }

    /** Consumes one piece of punctuation, if there is one. */
    function takeMark(column: number): boolean {
      const mark = text[at];
      if (take(DOCUMENT_MARKER)) {
        flows.length = 0;
        setParent(-1);
      } else if (take(PROPERTY)) {
        propertyColumn = column;
      } else if (take(INDICATOR)) {
        if (mark !== ':' && flows.length === 0) setParent(column);
      } else if (
        !findFrom(interpolationHere, text, at) &&
        take(flows.length > 0 ? /[,:[\]{}]/y : /[[{]/y)
      ) {
        if ('[{'.includes(mark)) flows.push(at - 1);
        else if (']}'.includes(mark)) flows.pop();
      } else {
        return take(DIRECTIVE) !== null;
      }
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
        yield* scanComment(text.slice(0, at), start + 1, origin);
      } else if (closer >= 0) {
        at = closer + 1;
        yield* scanQuoted(start + 1, closer, noteIfKey(column));
      } else if (takeMark(column)) {
        yield { start, end: at, form: CODE, origin };
      } else if ((header = take(BLOCK_HEADER))) {
        yield* scanBlock(Number(header[1]));
      } else {
        yield* scanPlain(column);
      }
    }
  }
  return {
    scan,
    restarts: [/\n(?=[\w-])/, /\n/],
    visitKeys: (text, syntax, visit) => visitValues(text, syntax, 0, visit),
  };
}

/** Returns the offset of the quote that closes the one at `start`, or -1. */
function findCloser(text: string, start: number): number {
  if (text[start] === "'") return findClosingQuote(text, start + 1, "'");
  if (text[start] !== '"') return -1;
  let found = findFrom(QUOTE_OR_ESCAPE, text, start + 1);
  while (found && found[0] !== '"') found = QUOTE_OR_ESCAPE.exec(text);
  return found?.index ?? -1;
}
