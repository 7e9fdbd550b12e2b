// Joins all that a command has to say into one notification. An extension cannot close one, so a
// second would stay up after the first's button had made it untrue.
import type { Span } from '../../text/span';
import type { Conversion } from '../../conversion/conversions';
import type { PlannedEdit } from '../../conversion/serialize-changes';
import type { Warning } from '../../conversion/warnings/warning';
import { notifyUntilClosed, type MessageButton, type Severity } from '../messages';
import { describeLosses } from '../wording/losses';
import { formatCount, formatNumber } from '../wording/numbers';
import { describeWarning, labelAlternative } from '../wording/warnings';

/** A part of a message. */
export interface Note {
  readonly text: string;
  /** It is `Information` if absent. */
  readonly severity?: Severity;
  readonly button?: MessageButton;
  readonly cleanUp?: () => void;
}

const GRAVEST_FIRST = ['Error', 'Warning'] as const;

/**
 * @param cleanUp Like those of the notes, it runs once the notification has closed, and its
 * button's work is done.
 */
export function report(given: readonly (Note | false | undefined)[], cleanUp?: () => void): void {
  const notes = given.filter((note) => !!note);
  const message = notes.flatMap(({ text }) => text || []).join(' ');
  const severity = GRAVEST_FIRST.find((each) => notes.some((note) => note.severity === each));
  const buttons = notes.flatMap(({ button }) => button ?? []);
  const shown = message && notifyUntilClosed(severity ?? 'Information', message, ...buttons);
  void Promise.resolve(shown).then(() => {
    for (const each of [cleanUp, ...notes.map((note) => note.cleanUp)]) each?.();
  });
}

export function createAlternativeNote(
  warning: Warning,
  verb: Conversion['verb'],
  run: () => Promise<unknown>,
): Note {
  const button = { label: labelAlternative(warning, verb), run };
  return { text: describeWarning(warning), severity: 'Warning', button };
}

/** Says what decoding has discarded, or gives '' if that is nothing. */
export function describeLoss(edits: readonly PlannedEdit[]): string {
  const damaged = edits.filter(({ risks }) => risks).flatMap((edit) => edit.parts ?? edit);
  const description = describeLosses(damaged);
  return description && `Decoding ${description}`;
}

/** Says how many bare cursors led to none of the edits, if something else did. */
export function describeIdleCursors(
  carets: readonly Span[],
  edits: readonly PlannedEdit[],
): Note | undefined {
  const changes = edits.flatMap((edit) => edit.parts ?? edit);
  const used = new Set(changes.flatMap(({ cursors = [] }) => cursors));
  const cursors = carets.filter(({ start, end }) => start === end);
  const idle = cursors.filter(({ start }) => !used.has(start)).length;
  if (idle === 0 || used.size === 0) return undefined;
  const text = `${formatNumber(idle)} of ${formatCount(cursors.length, 'cursor')} had nothing to convert.`;
  return { text, severity: 'Warning' };
}
