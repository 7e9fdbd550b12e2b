// Builds a scanner from a list of literals: things that open and close, such as strings, comments
// and tags. The scanner looks for the next opener, and then for its closer. It knows nothing else
// of the language.
//
// If a single-line literal is not closed, its opener is ignored, and so are its later openers in
// that line. Otherwise each `\"` of an unfinished string would cause another search of the line.
import type { Span } from '../text/span';
import { anyOf, findFrom, MATCHES_PER_STEP, NOTHING } from './patterns';
import { CODE, markAsParts, type Form, type Scanned, type Value, type ValueScanner } from './value';

/** The patterns are sources of regular expressions, with no capturing group. */
export interface Literal {
  readonly open: string;
  readonly close: string;
  /** Returns the tag of an opener or a closer, such as the `##` of `r##"`. The two must match. */
  readonly getTag?: (mark: string) => string;
  /** Matches text to skip in the search for a closer or an interpolation, such as an escape. */
  readonly skip?: string;
  /** Matches an interpolation. If the match ends in `{`, code follows up to the matching `}`. */
  readonly interpolation?: string;
  /** True if the literal may span lines. If it is never closed, it ends with the text. */
  readonly spansLines?: boolean;
  readonly contents: Form | ValueScanner;
}

/** The search for the end of an interpolation stops after this many characters. */
const MAX_INTERPOLATION = 20_000;
const MAX_NESTING = 6;
/** A literal this long that reaches the end of the text was probably cut off there. */
const LONG_LITERAL = 10_000;

/** The state of one scan, which the interpolations in it share. */
interface Progress {
  /** Where the search continues. */
  at: number;
  matches: number;
  /** For each literal that was not closed, the offset at which the search for its closer ended. */
  readonly unclosedUntil: Map<Literal, number>;
}

/** Where a scan is, relative to the literals that enclose it. */
interface Depth {
  /** How many interpolations are open. */
  readonly nesting: number;
  /** The origin of the outermost literal, if the scan is inside one. */
  readonly origin: number | undefined;
}

export function createScanner(
  literals: readonly Literal[],
  outside: Form | ValueScanner,
): ValueScanner {
  literals.forEach(assertNoGroup);
  const openers = anyOf(...literals.map(({ open }) => `(${open})`));
  const inText = new RegExp(openers, 'gm');
  const inInterpolation = new RegExp(anyOf(openers, '[{}]'), 'gm');
  const insides = literals.map(createInsidePattern);

  /** Inside an interpolation, this stops after the closing brace. */
  function* scan(
    text: string,
    progress: Progress,
    { nesting, origin: outer }: Depth,
  ): Generator<Scanned> {
    const pattern = nesting > 0 ? inInterpolation : inText;
    let [done, depth] = [progress.at, 0];
    // Text after a literal shares its origin, as an edit there can move the literal's end.
    let origin = outer ?? done;
    for (let opener; (opener = findFrom(pattern, text, progress.at));) {
      const start = opener.index + opener[0].length;
      progress.at = start;
      progress.matches++;
      if (progress.matches % MATCHES_PER_STEP === 0) yield start;
      const row = literals.findIndex((_, index) => opener.at(index + 1) !== undefined);
      if (row < 0) {
        depth += opener[0] === '{' ? 1 : -1;
        if (depth >= 0) continue;
        yield { start: done, end: opener.index, form: CODE, origin };
        return;
      }
      const literal = literals[row];
      const isKnownUnclosed = (): boolean => start < (progress.unclosedUntil.get(literal) ?? 0);
      if (isKnownUnclosed()) continue;
      const inner = { nesting, origin: outer ?? opener.index };
      let values: Iterable<Scanned> = readLiteral(text, row, opener[0], progress, inner);
      if (!literal.spansLines) {
        // Collect the literal's values first, since they count only if it is closed.
        const held: Value[] = [];
        for (const each of values) {
          if (typeof each === 'number') yield each;
          else held.push(each);
        }
        values = held;
        if (isKnownUnclosed()) {
          progress.at = start;
          continue;
        }
      }
      if (done < opener.index)
        yield* listContents(outside, text, { start: done, end: opener.index }, origin);
      yield* values;
      [done, origin] = [progress.at, inner.origin];
    }
    progress.at = text.length;
    yield* listContents(outside, text, { start: done, end: text.length }, origin);
  }

  /** Reads from just after the opener to just after the closer, or notes that there is none. */
  function* readLiteral(
    text: string,
    row: number,
    opener: string,
    progress: Progress,
    { nesting, origin }: Depth,
  ): Generator<Scanned> {
    const literal = literals[row];
    const { getTag, spansLines, contents } = literal;
    const first = progress.at;
    let start = first;
    for (let found; (found = findFrom(insides[row], text, progress.at));) {
      const [interpolation, closer, limit] = [found.at(1), found.at(2), found.at(3)];
      progress.at = found.index + found[0].length;
      progress.matches++;
      if (progress.matches % MATCHES_PER_STEP === 0) yield found.index;
      const isCutOff = limit === '' && progress.at - first >= LONG_LITERAL;
      if (limit !== undefined && !spansLines && !isCutOff) {
        progress.unclosedUntil.set(literal, found.index + 1);
        return;
      }
      if (closer && getTag && getTag(closer) !== getTag(opener)) {
        progress.at = found.index + 1;
        continue;
      }
      const isClosed = (closer ?? limit) !== undefined;
      if (!isClosed && !interpolation) continue;

      const values = listContents(contents, text, { start, end: found.index }, origin);
      yield* isClosed && start === first ? values : markAsParts(values);
      if (isClosed) return;
      if (interpolation?.endsWith('{') && nesting < MAX_NESTING)
        yield* scan(text.slice(0, progress.at + MAX_INTERPOLATION), progress, {
          nesting: nesting + 1,
          origin,
        });
      start = progress.at;
    }
  }

  return (text, start, origin) =>
    scan(text, { at: start, matches: 0, unclosedUntil: new Map() }, { nesting: 0, origin });
}

/** Matches what is skipped, and captures an interpolation, a closer, or the limit of the search. */
function createInsidePattern({ skip, interpolation, close, spansLines }: Literal): RegExp {
  const limit = spansLines ? '$' : '\\n|$';
  return new RegExp(
    anyOf(skip ?? NOTHING, `(${interpolation ?? NOTHING})`, `(${close})`, `(${limit})`),
    'g',
  );
}

/** An escape or a character class, in which a parenthesis is only a character. */
const LITERAL_IN_PATTERN = /\\.|\[(?:\\.|[^\]\\])*\]?/g;
const CAPTURING_GROUP = /\((?!\?[:=!]|\?<[=!])/;

/** The scanner identifies a match by its group number, so a literal may have no groups. */
function assertNoGroup({ open, close, skip = '', interpolation = '' }: Literal): void {
  for (const source of [open, close, skip, interpolation]) {
    if (CAPTURING_GROUP.test(source.replace(LITERAL_IN_PATTERN, '')))
      throw new Error(`The pattern ${source} has a capturing group. Write (?:…) instead.`);
  }
}

/** Lists the values in a span: the whole span if `contents` is a form, or else what it scans. */
export function listContents(
  contents: Form | ValueScanner,
  text: string,
  { start, end }: Span,
  origin: number | undefined,
): Iterable<Scanned> {
  return typeof contents === 'function'
    ? contents(text.slice(0, end), start, origin)
    : [{ start, end, form: contents, origin: origin ?? start }];
}

/** Reads the contents of a literal as one value if they pass the test, and scans them if not. */
export function chooseContents(
  isValue: (contents: string) => boolean,
  form: Form,
  otherwise: ValueScanner,
): ValueScanner {
  return (text, start, origin) => {
    const contents = isValue(text.slice(start)) ? form : otherwise;
    return listContents(contents, text, { start, end: text.length }, origin);
  };
}

/** Reads contents on one line as one value, and scans contents of several lines. */
export function unlessMultiline(form: Form, otherwise: ValueScanner): ValueScanner {
  return chooseContents((contents) => !contents.includes('\n'), form, otherwise);
}
