import type { Span } from '../codec/decode/scanner';

/** The run of accepted characters that touches the offset, or all those from there to `to`. */
export function runAround(text: string, offset: number, accepted: RegExp, to = offset): Span {
  let start = offset;
  let end = to;
  while (start > 0 && accepted.test(text[start - 1])) start--;
  while (end < text.length && accepted.test(text[end])) end++;
  return { start, end };
}
