// A span that a command converts. The files in targets/ list them, and nothing after that needs to
// know whether one came from a selection, a cursor, a string or a column.
import type { Scheme } from '../codec/format/schemes';
import type { Steps } from '../text/steps';
import type { Text } from '../text/chunks';
import type { Span } from '../text/span';
import { mayContainSequence } from '../recognition/fields';
import { readSpan } from '../syntax/serialize';
import type { Value } from '../syntax/value';
import type { Risk } from './risks';

/** How a command reads its input: as MECE, or else as plain text or another encoding. */
export type InputKind = 'plain' | 'mece';

export interface Target extends Span {
  /** The value that contains the target. Without one, its text is read and written verbatim. */
  readonly value?: Value | undefined;
  /** The text to convert, if it is not the span's own, as in a paste. */
  readonly input?: string | undefined;
  /** The scheme of the recognised string that contains the target, if there is one. */
  readonly scheme?: Scheme | undefined;
  /** All of the value, if only a part of that was found to be a string. */
  readonly whole?: Target | undefined;
  /** Why the user may not want this target converted. */
  readonly risk?: Risk | undefined;
  /** The starts of the selections and cursors that produced this target. */
  readonly cursors?: readonly number[] | undefined;
}

export function readTarget(whole: Text, target: Target): Text {
  return target.input ?? readSpan(whole, target);
}

/** Returns a target's text as one string. Use it only for a target that is known to be short. */
export function readShortTarget(whole: Text, target: Target): string {
  const text = readTarget(whole, target);
  return text.slice(0, text.length);
}

/** Picks up to `count` evenly spread items that may contain a sequence, starting at the end. */
export function* takeSample<Item extends Span>(
  text: Text,
  items: readonly Item[],
  count: number,
  maxLength: number,
): Steps<Item[]> {
  const sample: Item[] = [];
  const stride = Math.ceil(items.length / count);
  for (let index = items.length - 1; index >= 0; index--) {
    const { start, end } = items[index];
    if (end - start <= maxLength && mayContainSequence(text.slice(start, end))) {
      sample.push(items[index]);
      index -= index % stride;
    }
    yield 1 - index / items.length;
  }
  return sample.reverse();
}
