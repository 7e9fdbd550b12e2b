import type { Scheme } from '../format/schemes';
import { TAG_LENGTH } from '../format/sidebands';
import { Reader } from './reader';

/**
 * The lines of the text, less one line end at the very end, as VS Code splits a paste.
 * @param scheme If the text is MECE. Its soft breaks then end no line.
 */
export function linesOf(text: string, scheme?: Scheme): string[] {
  const lines: string[] = [];
  let start = 0;
  for (const { 0: eol, index } of text.matchAll(/\r?\n/g)) {
    const end = index + eol.length;
    if (scheme && endsSoftBreak(text, end + TAG_LENGTH, Reader.of(scheme))) continue;
    lines.push(text.slice(start, index));
    start = end;
  }
  if (start < text.length) lines.push(text.slice(start));
  return lines;
}

export function endsSoftBreak(text: string, end: number, reader: Reader): boolean {
  return reader.endsAt(text, end) && reader.read(text, end).kind.endsWith('soft-break');
}
