// Builds a scanner from a list of literals: things that open and close, such as strings, comments
// and tags. The scanner looks for the next opener, and then for its closer. It knows nothing else of
// the language.
import { CODE, createUnsafePattern, type Form, type Value, type ValueScanner } from './value';

/** The patterns are sources of regular expressions, with no capturing group. */
export interface Literal {
  readonly open: string;
  /** A function gets the text of the opener, as a raw string needs for its tag. */
  readonly close: string | ((opener: string) => string);
  /** Matches what hides a closer or an interpolation, such as an escape. */
  readonly skip?: string;
  /** Matches an interpolation. If the match ends in `{`, code follows up to the matching `}`. */
  readonly interpolation?: string;
  /** Without this, an opener that is not closed in its line opens nothing. */
  readonly spansLines?: boolean;
  readonly contents: Form | ValueScanner;
}

export const LINE_END = '(?=[\\r\\n]|(?![^]))';
export const BACKSLASH_PAIR = '\\\\(?:\\r\\n|[^])';

/** Bounds the work on an interpolation that is never closed. */
const MAX_INTERPOLATION = 20_000;
const MAX_NESTING = 6;
const LONG_LITERAL = 10_000;

export function createScanner(
  literals: readonly Literal[],
  outside: Form | ValueScanner,
): ValueScanner {
  const openers = literals.map(({ open }) => `(${open})`).join('|');
  const [inText, inInterpolation] = [openers, `${openers}|[{}]`].map(
    (source) => new RegExp(source, 'gm'),
  );
  const insides = new Map<Literal, RegExp>();

  /** Inside an interpolation, the last value is the code before the closing brace. */
  function* scan(text: string, start: number, nesting: number): Generator<Value> {
    const pattern = nesting > 0 ? inInterpolation : inText;
    let [done, at, depth] = [start, start, 0];
    for (let opener; (opener = findFrom(pattern, text, at));) {
      at = opener.index + opener[0].length;
      const literal = literals.find((_, index) => opener.at(index + 1) !== undefined);
      if (!literal) {
        depth += opener[0] === '{' ? 1 : -1;
        if (depth >= 0) continue;
        yield { start: done, end: opener.index, form: CODE };
        return;
      }
      const found = readLiteral(text, literal, opener, nesting);
      if (!found) continue;
      if (done < opener.index) yield* listContents(outside, text, done, opener.index);
      yield* found.values;
      done = at = found.end;
    }
    yield* listContents(outside, text, done, text.length);
  }

  /** @returns Undefined if the literal is not closed. */
  function readLiteral(
    text: string,
    literal: Literal,
    { 0: opener, index }: RegExpExecArray,
    nesting: number,
  ): { values: Value[]; end: number } | undefined {
    const { skip = '[]', interpolation = '[]', close, spansLines, contents } = literal;
    let inside = insides.get(literal);
    if (!inside) {
      const closer = typeof close === 'string' ? close : close(opener);
      inside = new RegExp(
        `${skip}|(${interpolation})|(${closer})|(${spansLines ? '' : '\\n|'}$)`,
        'g',
      );
      if (typeof close === 'string') insides.set(literal, inside);
    }

    const values: Value[] = [];
    const first = index + opener.length;
    let [start, at] = [first, first];
    for (let found; (found = findFrom(inside, text, at));) {
      at = found.index + found[0].length;
      const isAtEnd = found.at(3) !== undefined;
      // A long literal that reaches the end of the text was probably cut off there.
      if (isAtEnd && !spansLines && (found[3] || at - first < LONG_LITERAL)) break;
      const isClosed = isAtEnd || found.at(2) !== undefined;
      if (!isClosed && !found[1]) continue;
      const isPart = !isClosed || start > first;
      for (const value of listContents(contents, text, start, found.index))
        values.push(isPart ? { ...value, isPart } : value);
      if (isClosed) return { values, end: at };
      if (found[1].endsWith('{') && nesting < MAX_NESTING) {
        values.push(...scan(text.slice(0, at + MAX_INTERPOLATION), at, nesting + 1));
        at = Math.min(text.length, values[values.length - 1].end + 1);
      }
      start = at;
    }
    return undefined;
  }

  return (text, start) => scan(text, start, 0);
}

export function findFrom(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

function listContents(
  contents: Form | ValueScanner,
  text: string,
  start: number,
  end: number,
): Iterable<Value> {
  return typeof contents === 'function'
    ? contents(text.slice(0, end), start)
    : [{ start, end, form: contents }];
}

/**
 * Scans text in which only quotes are known, such as a comment or a log. An apostrophe inside a word
 * is no quote, and nor is the `"` of `5"`.
 * @param unsafe A pattern for what is unsafe in all of this text, besides control characters.
 * @param inQuotes What is known of quoted text here, if that differs.
 */
export function createTextScanner(
  unsafe?: string,
  inQuotes: { unsafe?: string; interpolation?: string; ambiguous?: RegExp } = { unsafe },
): ValueScanner {
  const letter = '[\\dA-Za-z\\xc0-\\u1fff]';
  const quotes = [
    ['"', '"(?<!\\d")', '"'],
    ['`', '`', '`'],
    // Python's prefixes, as in `f'text'`, only look like the start of a word.
    [
      "'",
      `'(?:(?<!${letter}')|(?<=(?<!${letter})[bfruN]{1,2}'))`,
      `'(?:(?<!${letter}')|(?!${letter}))`,
    ],
  ];
  const createLiteral = ([quote, open, close]: string[]): Literal => ({
    open,
    close,
    // A backslash hides a quote only if another follows, as a path can end in one.
    skip: `\\\\\\\\|\\\\${quote}(?=[^${quote}\\n]*${quote})`,
    interpolation: inQuotes.interpolation,
    contents: {
      quote,
      ambiguous: inQuotes.ambiguous ?? /\\/,
      unsafe: createUnsafePattern(`[\\\\${quote}]|${inQuotes.unsafe ?? '[]'}`),
    },
  });
  // Most of these scanners are never used in a window, so each is built on first use.
  let scanner: ValueScanner | undefined;
  return (text, start) =>
    (scanner ??= createScanner(quotes.map(createLiteral), {
      isFreeText: true,
      unsafe: createUnsafePattern(unsafe),
    }))(text, start);
}

/** Gives contents with no line end to the form, and others to the scanner. */
export function unlessMultiline(form: Form, otherwise: ValueScanner): ValueScanner {
  return (text, start) =>
    text.includes('\n', start) ? otherwise(text, start) : [{ start, end: text.length, form }];
}
