// Checks edits by scanning the edited text. Each edit must lie in the same value as before.
//
// A form describes what a value may contain, but not how that affects the text around it. Encoding
// the `/api` of `$HOST/api` gives `$HOSTaWapi`, which is another variable. The scan finds no value
// where `aWapi` should be, so the edit is reported as misread.
import type { Steps } from '../text/steps';
import type { Text } from '../text/chunks';
import { applyEdits, createOffsetMover, type Edit } from '../text/edits';
import { countWhile, findOverlapping, type Span } from '../text/span';
import { visitValues, type Form, type Syntax, type Value } from './value';

/** How much text before a value's origin its scan may look back at. */
const LOOK_BACK = 500;
/** How far after the last edit a scan looks for the end of its value. */
const LOOK_AHEAD = 20_000;

interface EditInValue extends Edit {
  readonly value: Value;
  /** The form that the value has afterwards, if the edit replaces its quotes. */
  readonly newForm?: Form | undefined;
}

/**
 * @param all The edits, in order. Those that are skipped or have no value are left out of the scan.
 * @returns The indexes of the edits that would be misread.
 */
export function* findMisread<Item extends Edit & Partial<EditInValue>>(
  whole: Text,
  syntax: Syntax,
  all: readonly Item[],
  isSkipped: (edit: Item) => boolean,
): Steps<number[]> {
  const edits = all.filter((edit): edit is Item & EditInValue => !!edit.value && !isSkipped(edit));
  if (edits.length === 0) return [];
  const from = Math.max(0, edits[0].value.origin - LOOK_BACK);
  const to = Math.min(whole.length, edits[edits.length - 1].end + LOOK_AHEAD);
  const text = yield* applyEdits(whole, { start: from, end: to }, edits);
  const move = yield* createOffsetMover(edits);
  function place(edit: Edit): Span {
    const start = move(edit.start) - from;
    return { start, end: start + edit.text.length };
  }

  const misread: number[] = [];
  for (let first = 0, next = 0; first < edits.length; first = next) {
    const { origin } = edits[first].value;
    while (edits.at(next)?.value.origin === origin) next++;
    const spans = edits.slice(first, next).map(place);
    const values = yield* scanFromOrigin(
      text,
      syntax,
      move(origin) - from,
      spans[spans.length - 1].end,
    );
    for (const [index, span] of spans.entries()) {
      const edit = edits[first + index];
      if (!isReadAsBefore(edit, span, values))
        misread.push(countWhile(all, ({ start }) => start < edit.start));
      yield span.end / text.length;
    }
  }
  return misread;
}

/** Lists the values with this origin, such as the parts of a string, and others up to `end`. */
export function* scanFromOrigin(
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

/** Returns the text that is needed to scan a value again, with its offset. */
export function readAroundValue(
  whole: Text,
  { origin, end }: Value,
): { text: string; offset: number } {
  const offset = Math.max(0, origin - LOOK_BACK);
  return { text: whole.slice(offset, end + LOOK_AHEAD), offset };
}

/** @param span Where the edit's new text is in the edited text. */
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
