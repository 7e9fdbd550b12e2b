import { splitsPair } from '../codec/utf16';

/** Little enough that any work on one chunk takes about a millisecond. */
export const CHUNK = 16 * 1024;

/** Cuts text into chunks, never inside a surrogate pair. */
export function* chunksOfText(text: string): Generator<string> {
  for (let start = 0; start < text.length;) {
    const end = start + CHUNK + Number(splitsPair(text, start + CHUNK));
    yield text.slice(start, end);
    start = end;
  }
}
