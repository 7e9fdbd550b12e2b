// Selections and pastes are converted verbatim. These functions find the targets that the user may
// have meant instead, and return undefined if those are the same.
import { ChunkEncoder } from '../../codec/encode/encoder';
import type { ResolvedProfile } from '../../codec/format/profiles';
import { mapInSteps, type Steps } from '../../text/steps';
import type { Text } from '../../text/chunks';
import { contains, type Span } from '../../text/span';
import type { Request } from '../conversions';
import type { Target } from '../target';
import { findValuesToChange } from '../targets/cursors';

/** A longer selection is a document, and not a key. */
const MAX_LINE = 100_000;
/** One line that is not empty, and its end: `café⏎`. */
const LINE_AND_END = /^[^\r\n]+\r?\n$/;

/** Leaves out the line end that a triple-click selects with its line, or that is copied with it. */
export function* dropLineEnds({
  source,
  targets,
  conversion,
}: Request): Steps<Target[] | undefined> {
  const { text, eol } = source;
  if (targets.every(({ value }) => value)) return undefined;
  function isLineAndEnd({ start, end, value, input }: Target): boolean {
    if (value || input !== undefined || end - start > MAX_LINE) return false;
    const startsLine = start === 0 || text.slice(start - 1, start) === '\n';
    return startsLine && LINE_AND_END.test(text.slice(start, end));
  }
  // A pasted line end that stays a line end does no harm, so only an encoded one is left out.
  const encodesLineEnd =
    conversion.verb === 'Encode' && !keepsLineEnd(source.chosen ?? source.active);
  const shortened = yield* mapInSteps(targets, (target) => {
    const { input = '' } = target;
    if (encodesLineEnd && input.length <= MAX_LINE && LINE_AND_END.test(input))
      return { ...target, input: input.replace(/\r?\n$/, '') };
    return isLineAndEnd(target) ? { ...target, end: target.end - eol.length } : target;
  });
  return shortened.some((target, index) => target !== targets[index]) ? shortened : undefined;
}

function keepsLineEnd(profile: ResolvedProfile): boolean {
  return new ChunkEncoder(profile).write('\n', true).endsWith('\n');
}

/** Attaches each verbatim target to its value. A selection of a whole string drops its quotes. */
export function* placeInValues({ source, targets }: Request): Steps<Target[] | undefined> {
  const exact = targets.filter(({ value }) => !value);
  if (exact.length === 0) return undefined;
  const inners = yield* mapInSteps(exact, (target) => removeQuotes(source.text, target));
  const values = yield* findValuesToChange(source, inners);
  let next = 0;
  const placed = targets.map((target) => {
    if (target.value) return target;
    const [inner, value] = [inners[next], values.at(next++)];
    if (!value || !(value.form.escapes ?? value.form.fallbacks)) return target;
    if (contains(value, target)) return { ...target, value };
    const isAllOfIt = value.start === inner.start && value.end === inner.end;
    return isAllOfIt ? { ...target, ...inner, value } : target;
  });
  return placed.some((target, index) => target !== targets[index]) ? placed : undefined;
}

function removeQuotes(text: Text, { start, end }: Span): Span {
  const ends = end - start > 2 ? text.slice(start, start + 1) + text.slice(end - 1, end) : '';
  return /^(["'`])\1$/.test(ends) ? { start: start + 1, end: end - 1 } : { start, end };
}
