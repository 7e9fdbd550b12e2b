// Finds the markers that git leaves in a file when a merge fails. They are not part of the data.
import type { Steps } from '../../text/steps';
import { splitIntoChunks, type Text } from '../../text/chunks';
import type { Span } from '../../text/span';

const MARKER_LENGTH = 7;
/** A conflict marker at the start of a line: `<<<<<<< HEAD`, `=======` or `>>>>>>> main`. */
const MARKER = /\n(<{7}(?=[ \r\n])|={7}(?=[\r\n])|>{7}(?=[ \r\n]))/g;

/** Returns the span of each `<<<<<<<` that is followed by a `=======` and a `>>>>>>>`. */
export function* findConflicts(text: Text): Steps<Span[]> {
  const conflicts: Span[] = [];
  let [opening, isDivided] = [-1, false];
  // A marker may span two chunks, so the end of each chunk is searched again with the next.
  let [carried, done] = ['\n', 0];
  for (const { chunk, last } of splitIntoChunks(text)) {
    const part = carried + chunk + (last ? '\n' : '');
    for (const { 1: marker, index } of part.matchAll(MARKER)) {
      if (marker.startsWith('<')) [opening, isDivided] = [done - carried.length + index + 1, false];
      else if (marker.startsWith('=')) isDivided = opening >= 0;
      else if (isDivided) conflicts.push({ start: opening, end: opening + MARKER_LENGTH });
      if (marker.startsWith('>')) [opening, isDivided] = [-1, false];
    }
    carried = part.slice(-MARKER_LENGTH - 1);
    done += chunk.length;
    if (!last) yield done / text.length;
  }
  return conflicts;
}
