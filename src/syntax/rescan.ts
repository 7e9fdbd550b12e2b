// Checks edits by scanning the text that they would make. Each must lie in the same value as before.
//
// A form knows what its own value can hold, but not what that does to the text around it. Encoding
// the `/api` of `$HOST/api` gives `$HOSTaWapi`, which is another variable. The scan finds no value
// where `aWapi` should be, so the edit is misread.
import type { Edit } from '../codec/rewrite/read-back';
import type { Steps } from '../codec/steps';
import { mapChunks, sliceLazily, type Text } from '../codec/strings/chunks';
import { countWhile, findOverlapping, type Span } from '../codec/strings/span';
import { visitValues, type Form, type Syntax, type Value } from './value';

/** How much text before a value's origin its scan may look back at. */
const LOOK_BACK = 500;
/** How far after the last edit a scan looks for the end of its value. */
const LOOK_AHEAD = 20_000;

export interface EditInValue extends Edit {
  readonly value: Value;
  /** The form that the value has afterwards, if the edit replaces its quotes. */
  readonly newForm?: Form | undefined;
}

/** @param edits In order. */
export function* findMisread<Item extends EditInValue>(
  whole: Text,
  syntax: Syntax,
  edits: readonly Item[],
): Steps<Set<Item>> {
  const misread = new Set<Item>();
  if (edits.length === 0) return misread;
  const from = Math.max(0, edits[0].value.origin - LOOK_BACK);
  const { text, starts } = yield* applyEdits(whole, from, edits);
  /** Where an offset that lies in no edit is afterwards. */
  function move(offset: number): number {
    const index = countWhile(edits, ({ start }) => start < offset) - 1;
    return index < 0 ? offset - from : getEnd(index) + offset - edits[index].end;
  }
  const getEnd = (index: number): number => starts[index] + edits[index].text.length;

  for (let first = 0, next = 0; first < edits.length; first = next) {
    const { origin } = edits[first].value;
    while (edits.at(next)?.value.origin === origin) next++;
    const values = yield* scanStretch(text, syntax, move(origin), getEnd(next - 1));
    for (let index = first; index < next; index++) {
      const span = { start: starts[index], end: getEnd(index) };
      if (!isReadAsBefore(edits[index], span, values)) misread.add(edits[index]);
      yield span.end / text.length;
    }
  }
  return misread;
}

/** The values that have this origin, such as all parts of one string, and any others up to `end`. */
export function* scanStretch(
  text: string,
  syntax: Syntax,
  origin: number,
  end: number,
): Steps<Value[]> {
  const values: Value[] = [];
  yield* visitValues(text.slice(0, end + LOOK_AHEAD), syntax, origin, (value) => {
    if (value.origin > origin && value.start >= end) return 'stop';
    values.push(value);
    return undefined;
  });
  return values;
}

/** The text that is needed to scan a value again, with its offset. */
export function readStretch(whole: Text, { origin, end }: Value): { text: string; offset: number } {
  const offset = Math.max(0, origin - LOOK_BACK);
  return { text: whole.slice(offset, end + LOOK_AHEAD), offset };
}

/** The text from an offset to somewhat after the last edit, and where each edit starts in it. */
function* applyEdits(
  whole: Text,
  from: number,
  edits: readonly Edit[],
): Steps<{ text: string; starts: number[] }> {
  const end = Math.min(whole.length, edits[edits.length - 1].end + LOOK_AHEAD);
  const old = yield* mapChunks(sliceLazily(whole, { start: from, end }), (chunk) => chunk);
  const starts: number[] = [];
  let [text, done] = ['', 0];
  for (const edit of edits) {
    text += old.slice(done, edit.start - from);
    yield starts.push(text.length) / edits.length;
    text += edit.text;
    done = edit.end - from;
  }
  return { text: text + old.slice(done), starts };
}

/** @param span Where the edit's text stands. */
function isReadAsBefore(
  { value, newForm }: EditInValue,
  span: Span,
  values: readonly Value[],
): boolean {
  // A scan need not list an empty value.
  if (span.start === span.end) return true;
  const near = findOverlapping(values, { start: span.start - 1, end: span.end + 1 });
  if (value.form.isFreeText) return isCovered(span, value.form, near);
  const { quote = '', escapes } = newForm ?? value.form;
  const margin = newForm ? quote.length : 0;
  return near.some(
    ({ start, end, form }) =>
      start === span.start + margin &&
      end === span.end - margin &&
      !form.isFreeText &&
      (form.quote ?? '') === quote &&
      form.escapes === escapes,
  );
}

/** Whether all of a span is free text of one form. New quotes in it do no harm. */
function isCovered(span: Span, form: Form, values: readonly Value[]): boolean {
  let covered = span.start;
  for (const { start, end, form: found } of values) {
    const margin = found.isQuotation ? 1 : 0;
    if ((found === form || found.isQuotation) && start - margin <= covered)
      covered = Math.max(covered, end + margin);
  }
  return covered >= span.end;
}
