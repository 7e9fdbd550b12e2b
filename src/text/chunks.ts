import type { Span } from '../codec/scanner';
import { splitsPair } from '../codec/utf16';

/** A string, or a document that is read a part at a time. */
export interface Text {
  readonly length: number;
  slice(start: number, end: number): string;
}

/** Little enough that any work on one chunk takes about a millisecond. */
const CHUNK = 16 * 1024;

export interface Chunk {
  readonly chunk: string;
  readonly last: boolean;
}

/** Cuts text into one chunk or more, never inside a surrogate pair. */
export function* chunksOf(
  text: Text,
  { start, end }: Span = { start: 0, end: text.length },
): Generator<Chunk> {
  for (let from = start, last = false; !last;) {
    const ahead = text.slice(from, Math.min(end, from + CHUNK + 1));
    const chunk = ahead.slice(0, CHUNK + Number(splitsPair(ahead, CHUNK)));
    from += chunk.length;
    last = from >= end || chunk === '';
    yield { chunk, last };
  }
}
