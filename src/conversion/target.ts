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

/** What a command takes its input for: MECE, or else plain text or another encoding. */
export type InputKind = 'plain' | 'mece';

export interface Target extends Span {
  /** The value that it is read from and spelt in. Without one, it is taken exactly as it stands. */
  readonly value?: Value | undefined;
  /** The text to convert, if that is not its own, as in a paste. */
  readonly input?: string | undefined;
  /** The scheme of the string that it is, or is part of, if one was recognised. */
  readonly scheme?: Scheme | undefined;
  /** All of the value, if only a part of that was found to be a string. */
  readonly whole?: Target | undefined;
  /** Why it may not be one that the user wants converted. */
  readonly risk?: Risk | undefined;
  /** The starts of the selections and cursors that led to it. */
  readonly cursors?: readonly number[] | undefined;
}

export function readTarget(whole: Text, target: Target): Text {
  return target.input ?? readSpan(whole, target);
}

/** All of a target's text at once, for one that is known to be short. */
export function readShortTarget(whole: Text, target: Target): string {
  const text = readTarget(whole, target);
  return text.slice(0, text.length);
}

/** Picks up to `count` items that may contain a sequence, spread evenly from the end of the list. */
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
