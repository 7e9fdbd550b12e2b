// Reads the text of a value as the file's parser would, and serializes new text in its place.
//
// A change can be serialized in two ways. The first whose result reads back correctly is used:
//
// 1. In place. Only the new text is escaped, and the rest of the value stays as it is.
// 2. As a whole. The entire value is serialized again, in its own form or else in a fallback. So
//    the cell `a/x` becomes `"a/1,5"` when its `x` becomes `1,5`.
//
// If neither works, the first result is returned, with the character that caused the problem.
import { runToEnd, type Steps } from '../text/steps';
import { sliceLazily, type Text } from '../text/chunks';
import type { Edit } from '../text/edits';
import { moveSpan, type Span } from '../text/span';
import type { Escapes } from './escapes';
import { forEachMatch } from './patterns';
import { isFormula } from './tables';
import type { Form, Value } from './value';

/** An edit that puts new text into a value. */
interface Serialized extends Edit {
  /** Where each change's new text is in `text`. */
  readonly places: readonly Span[];
  /** A character that cannot be read or written reliably here, if any. It is left as it is. */
  readonly unsure?: string | undefined;
  /** The form that the value has afterwards, if the edit replaces its quotes. */
  readonly newForm?: Form | undefined;
  /** Whether the value becomes a cell that a spreadsheet would run as a formula. */
  readonly isFormula?: boolean | undefined;
}

/** A text that has been put together from old and new pieces, with the places of the new ones. */
interface Pieces {
  text: string;
  readonly places: Span[];
}

function append(pieces: Pieces, old: string, added: string): void {
  const start = pieces.text.length + old.length;
  pieces.places.push({ start, end: start + added.length });
  pieces.text += old + added;
}

/** How much free text on each side can be part of something unsafe, as the `$` of `${` is. */
const CONTEXT = 2;

/** Unescapes the raw text of a value. An escape whose meaning is uncertain stays as it is. */
export function readText(raw: string, form: Form): string {
  return runToEnd(readInSteps(raw, form));
}

/** Returns a span's text as the file's parser would read it, or the raw text outside a value. */
export function readSpan(whole: Text, span: Span & { readonly value?: Value | undefined }): Text {
  return span.value?.form.escapes
    ? readText(whole.slice(span.start, span.end), span.value.form)
    : sliceLazily(whole, span);
}

export function* readInSteps(raw: string, { escapes }: Form): Steps<string> {
  if (!escapes) return raw;
  let [text, done] = ['', 0];
  yield* forEachMatch(raw, escapes.pattern, (escape, offset) => {
    text += raw.slice(done, offset) + (escapes.read(escape) ?? escape);
    done = offset + escape.length;
  });
  return text + raw.slice(done);
}

/** Maps an offset in the unescaped text to the corresponding offset in the raw text. */
export function* findRawOffset(raw: string, escapes: Escapes, offset: number): Steps<number> {
  let found = offset;
  yield* forEachMatch(raw, escapes.pattern, (escape, start) => {
    const { length } = escapes.read(escape) ?? escape;
    if (start + length <= found) found += escape.length - length;
  });
  return found;
}

/** Escapes a plain text, and moves its places to match. */
function* serialize({ text, places }: Pieces, { escapes }: Form): Steps<Pieces> {
  if (!escapes) return { text, places };
  const edges = places.flatMap(({ start, end }) => [start, end]);
  const moved: number[] = [];
  let [serialized, done] = ['', 0];
  function copyUpTo(offset: number): void {
    while (edges[moved.length] <= offset)
      moved.push(serialized.length + edges[moved.length] - done);
    serialized += text.slice(done, offset);
  }
  yield* forEachMatch(text, escapes.special, (character, offset) => {
    copyUpTo(offset);
    serialized += escapes.write(character);
    done = offset + character.length;
  });
  copyUpTo(text.length);
  return {
    text: serialized,
    places: places.map((_, index) => ({ start: moved[2 * index], end: moved[2 * index + 1] })),
  };
}

/** Finds a piece of raw text that parsers may read in different ways. */
function* findAmbiguity(raw: string, { escapes, ambiguous }: Form): Steps<string | undefined> {
  let found = ambiguous?.exec(raw)?.[0];
  if (escapes)
    yield* forEachMatch(raw, escapes.pattern, (escape) => {
      if (escapes.read(escape) === undefined) found ??= escape;
    });
  return found;
}

/** Finds the first unsafe text that occurs more often in `after` than in `before`. */
function* findNewUnsafe(before: string, after: string, form: Form): Steps<string | undefined> {
  if (!form.unsafe) return undefined;
  const gains = new Map<string, number>();
  const count = (change: number) => (each: string) =>
    gains.set(each, (gains.get(each) ?? 0) + change);
  yield* forEachMatch(after, form.unsafe, count(1));
  if (gains.size > 0) yield* forEachMatch(before, form.unsafe, count(-1));
  return [...gains].find(([, gain]) => gain > 0)?.[0];
}

/**
 * @param changes Spans of the value in order, each with the plain text to put there.
 * @returns An edit of the whole value. In free text, it covers only the changes.
 */
export function* serializeInValue(
  text: Text,
  value: Value,
  changes: readonly Edit[],
): Steps<Serialized> {
  const { form } = value;
  const { start, end } = form.isFreeText
    ? { start: changes[0].start, end: changes[changes.length - 1].end }
    : value;
  const old = text.slice(start, end);
  const inPlace: Pieces = { text: '', places: [] };
  /** The value as it should be read afterwards. */
  const meant: Pieces = { text: '', places: [] };
  let ambiguity: string | undefined;
  let done = 0;
  for (const change of changes) {
    const kept = old.slice(done, change.start - start);
    done = change.end - start;
    append(inPlace, kept, (yield* serialize({ text: change.text, places: [] }, form)).text);
    append(meant, yield* readInSteps(kept, form), change.text);
    ambiguity ??= yield* findAmbiguity(old.slice(change.start - start, done), form);
    if (changes.length > 1) yield done / old.length;
  }
  inPlace.text += old.slice(done);
  meant.text += yield* readInSteps(old.slice(done), form);

  const isCell = value.column !== undefined;
  const result = {
    start,
    end,
    text: inPlace.text,
    places: inPlace.places,
    unsure: ambiguity,
    isFormula: isCell && isFormula(meant.text) && !isFormula(old),
  };
  const left = text.slice(Math.max(value.start, start - CONTEXT), start);
  const right = text.slice(end, Math.min(value.end, end + CONTEXT));
  const unsafe = yield* findNewUnsafe(left + old + right, left + inPlace.text + right, form);
  if (unsafe === undefined && (yield* readInSteps(inPlace.text, form)) === meant.text)
    return result;

  const whole = yield* serializeWhole(old, value, meant);
  return whole ? { ...result, ...whole } : { ...result, unsure: ambiguity ?? unsafe ?? '\\' };
}

/** Serializes a whole value in the first form that can represent it, if there is one. */
function* serializeWhole(old: string, value: Value, meant: Pieces): Steps<Serialized | undefined> {
  const { form: own, isPart } = value;
  // Serializing an ambiguous escape again would force one of its meanings on it.
  if (own.isFreeText || (yield* findAmbiguity(old, own))) return undefined;
  for (const form of [own, ...((!isPart && own.fallbacks) || [])]) {
    const { text, places } = yield* serialize(meant, form);
    // In the value's own form, unsafe text that was already there is allowed. In a fallback none
    // is, so compare with a harmless letter. An empty text would not do, as it may be unsafe
    // itself.
    const allowed = form === own ? old : 'a';
    if ((yield* findNewUnsafe(allowed, text, form)) !== undefined) continue;
    if ((yield* readInSteps(text, form)) !== meant.text) continue;
    const [oldQuote = '', quote = ''] = form === own ? [] : [own.quote, form.quote];
    return {
      start: value.start - oldQuote.length,
      end: value.end + oldQuote.length,
      text: quote + text + quote,
      newForm: form === own ? undefined : form,
      places: places.map((place) => moveSpan(place, quote.length)),
    };
  }
  return undefined;
}
