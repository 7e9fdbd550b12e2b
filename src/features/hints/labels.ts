import { decodeMark, type Mark } from '../../codec/decode/marks';
import type { Span } from '../../text/span';
import { revealInvisible } from '../../editor/wording/literal';

/** A longer run is shown in parts, so that its decoded text stays near its symbols. */
const MAX_RUN = 40;

export interface Run extends Span {
  readonly label: string;
}

/** Groups adjacent escaped characters into runs, each with its decoded text as a label. */
export function groupIntoRuns(marks: readonly Mark[]): Run[] {
  const runs: { start: number; end: number; text: string }[] = [];
  for (const mark of marks) {
    if (mark.sequences.length === 0) continue;
    const run = runs.at(-1);
    if (run?.end === mark.start && run.text.length < MAX_RUN) {
      run.end = mark.end;
      run.text += decodeMark(mark);
    } else {
      runs.push({ start: mark.start, end: mark.end, text: decodeMark(mark) });
    }
  }
  return runs.map(({ start, end, text }) => ({
    start,
    end,
    label: revealInvisible(text).replace(/^ | $/g, '␣'),
  }));
}
