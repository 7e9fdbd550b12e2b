import type { Scheme } from '../format/schemes';
import { TAG_LENGTH } from '../format/sidebands';
import { Reader } from './reader';

/**
 * Splits text into lines as VS Code splits a paste: a line end at the very end adds no empty line.
 * @param scheme The text's scheme, if it is MECE. Soft breaks then do not end a line.
 */
export function splitIntoLines(text: string, scheme?: Scheme): string[] {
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

function endsSoftBreak(text: string, end: number, reader: Reader): boolean {
  return reader.endsSequenceAt(text, end) && reader.read(text, end).kind.endsWith('soft-break');
}
