// How encoded text is wrapped, and wrapping a part of it anew in the same way.
import { endsSoftBreak } from '../decode/lines';
import type { Span } from '../decode/scanner';
import { Reader } from '../decode/unescape';
import { afterSeam } from '../encode/seams';
import { Wrapper } from '../encode/wrapper';
import { DEFAULT_WRAP } from '../file/file';
import { MIN_WRAP } from '../format/profile-checks';
import { foldCase, sequenceFor, type Scheme } from '../format/schemes';
import { softBreak, TAG_LENGTH } from '../format/sidebands';
import type { Steps } from '../steps';
import { splitsPair } from '../strings/utf16';

/** A row can fall short of the width by an escaped pair, less one symbol. */
const SLACK = 7;
const STRIDE = 16 * 1024;
const ROWS_PER_STEP = 200;

export interface Layout {
  /** 0 for none. */
  readonly wrap: number;
  /** Whether a soft break follows each escaped line end. */
  readonly keepsLines: boolean;
  /** As it is spelt here, which may be with a converted line end. */
  readonly softBreak: string;
}

function softBreaks({ softBreakTags: { lf, crlf }, ignoresCase }: Scheme): RegExp {
  return new RegExp(`=\\r?\\n${lf}|\\r?\\n${crlf}`, ignoresCase ? 'gi' : 'g');
}

function escapedLineEnd(scheme: Scheme): string {
  const [cr, lf] = [sequenceFor(0x0d, scheme), sequenceFor(0x0a, scheme)];
  return `(?:${lf}|${cr}(?!${lf}))`;
}

/**
 * @param usual The width to assume where the text would fit it. 0 for none.
 * @param isTextFile Whether Encode File would keep its lines.
 */
export function layoutOf(
  encoded: string,
  scheme: Scheme,
  usual: number,
  isTextFile: boolean,
): Layout {
  const breaks = [...encoded.matchAll(softBreaks(scheme))];
  const lineEnd = escapedLineEnd(scheme);
  const endsLine = new RegExp(`${lineEnd}$`);
  let longest = 0;
  let isForced = false;
  for (const { 0: spelling, index } of breaks) {
    const row = encoded.slice(encoded.lastIndexOf('\n', index - 1) + 1, index);
    longest = Math.max(longest, row.length + Number(spelling.startsWith('=')));
    isForced ||= !endsLine.test(row);
  }
  if (breaks.length === 0)
    longest = encoded.split(/\r?\n/).reduce((most, row) => Math.max(most, row.length), 0);

  const fits = (width: number): boolean =>
    width >= Math.max(longest, MIN_WRAP) && (!isForced || width <= longest + SLACK + 1);
  const isWrapped = breaks.length > 0;
  const likely = usual > 0 || isWrapped ? [usual, DEFAULT_WRAP].find(fits) : 0;
  const wrap = likely ?? (isWrapped ? Math.max(MIN_WRAP, longest) : 0);
  const runsOn = new RegExp(`${lineEnd}(?!=?[\\r\\n])`).test(encoded);
  return {
    wrap,
    keepsLines: wrap > 0 && isTextFile && !runsOn,
    softBreak: breaks.at(0)?.[0] ?? softBreak(encoded.includes('\r\n') ? '\r\n' : '\n', scheme),
  };
}

/** Wraps anew the rows that the spans touch, or all the rows of their lines if lines are kept. */
export function* rewrap(
  text: string,
  touched: readonly Span[],
  scheme: Scheme,
  layout: Layout,
): Steps<string> {
  if (!layout.wrap) return text;
  const rowEnd = layout.keepsLines
    ? new RegExp(`(?<=${escapedLineEnd(scheme)}(?:${softBreaks(scheme).source}))|$`, 'g')
    : new RegExp(`${softBreaks(scheme).source}|\\r?\\n|$`, softBreaks(scheme).flags);

  let result = '';
  let done = 0;
  for (let next = 0; next < touched.length;) {
    const start = Math.max(done, startOfRow(text, touched[next].start, scheme, layout));
    let end: number;
    do {
      rowEnd.lastIndex = Math.max(start, touched[next++].end);
      end = rowEnd.exec(text)?.index ?? text.length;
    } while (next < touched.length && touched[next].start <= end);
    result += text.slice(done, start) + (yield* wrapRows(text, { start, end }, scheme, layout));
    done = end;
    yield done / text.length;
  }
  return result + text.slice(done);
}

/** After the tag of the soft break before it. If lines are kept, a shorter row may join that one. */
function startOfRow(text: string, offset: number, scheme: Scheme, { keepsLines }: Layout): number {
  const startBefore = (at: number): number => (at > 0 ? text.lastIndexOf('\n', at - 1) + 1 : 0);
  const endsLine = new RegExp(`${escapedLineEnd(scheme)}=?\\r?\\n$`);
  let start = startBefore(offset);
  if (keepsLines && start > 0 && !endsLine.test(text.slice(Math.max(0, start - 5), start)))
    start = startBefore(start - 1);
  return start + (isTagAt(text, start, scheme) ? TAG_LENGTH : 0);
}

function isTagAt(text: string, offset: number, scheme: Scheme): boolean {
  return endsSoftBreak(text, offset + TAG_LENGTH, Reader.of(scheme));
}

function* wrapRows(
  text: string,
  { start, end }: Span,
  scheme: Scheme,
  layout: Layout,
): Steps<string> {
  const eol = foldCase(layout.softBreak, scheme).endsWith(scheme.softBreakTags.lf) ? '\n' : '\r\n';
  const wrapper = new Wrapper({ ...layout, scheme }, eol);
  // Stand-ins take up the columns of the tag before the rows, and of the `=` after them.
  const before = '_'.repeat(
    start >= TAG_LENGTH && isTagAt(text, start - TAG_LENGTH, scheme) ? TAG_LENGTH : 0,
  );
  const after = !layout.keepsLines && text[end] === '=' ? '_' : '';

  const respelt = (wrapped: string): string =>
    wrapped.replaceAll(softBreak(eol, scheme), layout.softBreak);

  const rows = text.slice(start, end);
  const breaks = softBreaks(scheme);
  let result = wrapper.write(before, false);
  let previous = '';
  for (let at = 0, count = 1; at >= 0; count++) {
    const found = breaks.exec(rows);
    const row = afterSeam(previous, rows.slice(at, found?.index), scheme);
    result += respelt(yield* wrapInSteps(wrapper, row, scheme));
    previous = row || previous;
    at = found ? breaks.lastIndex : -1;
    if (count % ROWS_PER_STEP === 0) yield (start + at) / text.length;
  }
  result += respelt(wrapper.write(after, true));
  return result.slice(before.length, result.length - after.length);
}

/** New text comes as one row, however long. It is cut between sequences, as the wrapper needs. */
function* wrapInSteps(wrapper: Wrapper, row: string, scheme: Scheme): Steps<string> {
  const reader = Reader.of(scheme);
  let result = '';
  let at = 0;
  while (at + STRIDE < row.length) {
    const cut = at + STRIDE - reader.unusedBefore(row, at + STRIDE);
    result += wrapper.write(row.slice(at, (at = cut - Number(splitsPair(row, cut)))), false);
    yield at / row.length;
  }
  return result + wrapper.write(row.slice(at), false);
}
