// Reads the text of a value as the file's parser would, and spells new text in its place.
//
// New text is first spelt in the value's form, with the rest of the value left as it is. If that
// does not read back as it was meant, all of the value is spelt anew: in the same form, or else in
// one of its fallbacks, such as in quotes. If none can hold it, the caller is told why.
import type { Edit } from '../codec/rewrite/read-back';
import type { Text } from '../codec/strings/chunks';
import type { Span } from '../codec/strings/span';
import { isFormula } from './tables';
import type { Form, Value } from './value';

/** An edit that puts new text into a value. */
export interface Spelt extends Edit {
  /** Where the first new text stands in `text`. */
  readonly inner: Span;
  /** A character that has no sure reading or spelling here, if there is one. It is left as it is. */
  readonly doubtful?: string | undefined;
  /** Whether the value is a cell that a spreadsheet would run. */
  readonly isFormula?: boolean;
}

/** How much free text on each side can be part of something unsafe, as the `$` of `${` is. */
const CONTEXT = 2;

/** An escape whose meaning is not sure stays as it is. */
export function readText(spelt: string, { escapes }: Form): string {
  return escapes
    ? spelt.replace(escapes.pattern, (escape) => escapes.read(escape) ?? escape)
    : spelt;
}

function spellText(text: string, { escapes }: Form): string {
  return escapes ? text.replace(escapes.special, escapes.write) : text;
}

function findAmbiguity(spelt: string, { escapes, ambiguous }: Form): string | undefined {
  return (
    ambiguous?.exec(spelt)?.[0] ??
    (escapes && spelt.match(escapes.pattern)?.find((escape) => escapes.read(escape) === undefined))
  );
}

/** The first unsafe thing that `after` has more of than `before`. */
function findNewUnsafe(before: string, after: string, { unsafe }: Form): string | undefined {
  const added = unsafe && after.match(unsafe);
  if (!added) return undefined;
  const old: string[] = before.match(unsafe) ?? [];
  const count = (list: readonly string[], item: string): number =>
    list.filter((each) => each === item).length;
  return [...new Set(added)].find((each) => count(added, each) > count(old, each));
}

/**
 * @param changes Spans of the value in order, each with the plain text to put there.
 * @returns An edit of the whole value. In free text, it covers only the changes.
 */
export function spellInValue(text: Text, value: Value, changes: readonly Edit[]): Spelt {
  const { form } = value;
  const { start, end } = form.isFreeText
    ? { start: changes[0].start, end: changes[changes.length - 1].end }
    : value;
  const old = text.slice(start, end);
  let [spelt, meant, done] = ['', '', 0];
  let ambiguity: string | undefined;
  for (const change of changes) {
    const kept = old.slice(done, change.start - start);
    done = change.end - start;
    spelt += kept + spellText(change.text, form);
    meant += readText(kept, form) + change.text;
    ambiguity ??= findAmbiguity(old.slice(change.start - start, done), form);
  }
  spelt += old.slice(done);
  meant += readText(old.slice(done), form);

  const [left, right] = form.isFreeText
    ? [
        text.slice(Math.max(value.start, start - CONTEXT), start),
        text.slice(end, Math.min(value.end, end + CONTEXT)),
      ]
    : ['', ''];
  const unsafe = findNewUnsafe(left + old + right, left + spelt + right, form);
  const isCell = value.column !== undefined;
  const from = changes[0].start - start;
  const inPlace = {
    start,
    end,
    text: spelt,
    inner: { start: from, end: from + spellText(changes[0].text, form).length },
    isFormula: isCell && isFormula(meant),
    doubtful: ambiguity,
  };
  if (unsafe === undefined && readText(spelt, form) === meant) return inPlace;

  const forms =
    form.isFreeText || findAmbiguity(old, form)
      ? []
      : [form, ...((!value.isPart && form.fallbacks) || [])];
  for (const other of forms) {
    const whole = spellText(meant, other);
    if (
      findNewUnsafe(other === form ? old : 'a', whole, other) !== undefined ||
      readText(whole, other) !== meant
    )
      continue;
    const [oldQuote = '', quote = ''] = other === form ? [] : [form.quote, other.quote];
    const before = readText(old.slice(0, from), form);
    const measure = (plain: string): number => quote.length + spellText(plain, other).length;
    return {
      ...inPlace,
      start: start - oldQuote.length,
      end: end + oldQuote.length,
      text: quote + whole + quote,
      inner: { start: measure(before), end: measure(before + changes[0].text) },
    };
  }
  return { ...inPlace, doubtful: ambiguity ?? unsafe ?? '\\' };
}
