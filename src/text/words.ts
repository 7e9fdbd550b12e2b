import type { Span } from '../codec/scanner';

/** The run of accepted characters that touches the offset, looking at most `reach` each way. */
export function runAround(text: string, offset: number, accepted: RegExp, reach = Infinity): Span {
  let start = offset;
  let end = offset;
  while (start > 0 && offset - start < reach && accepted.test(text[start - 1])) start--;
  while (end < text.length && end - offset < reach && accepted.test(text[end])) end++;
  return { start, end };
}
