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
import type { Snapshot } from './snapshot';

/** A part of a message. */
export interface Note {
  readonly text: string;
  /** It is `Information` if absent. */
  readonly severity?: Severity;
  readonly button?: MessageButton;
  readonly cleanUp?: () => void;
}

const GRAVEST_FIRST = ['Error', 'Warning'] as const;
const MAX_NAMED_LINES = 5;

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

/** Finds the cursors that led to no edit. Returns none if no cursor or selection led to one. */
export function findIdleCursors(carets: readonly Span[], edits: readonly PlannedEdit[]): Span[] {
  const changes = edits.flatMap((edit) => edit.parts ?? edit);
  const used = new Set(changes.flatMap(({ cursors = [] }) => cursors));
  if (used.size === 0) return [];
  return carets.filter(({ start, end }) => start === end && !used.has(start));
}

/** @param idle The cursors that led to no edit, at their offsets in the current text. */
export function describeIdleCursors(
  { document, selections }: Snapshot,
  idle: readonly Span[],
): Note | undefined {
  if (idle.length === 0) return undefined;
  const cursors = formatCount(selections.filter(({ isEmpty }) => isEmpty).length, 'cursor');
  const lines = new Set(idle.map(({ start }) => document.positionAt(start).line + 1));
  const place = nameLines([...lines].sort((a, b) => a - b));
  const text = `${formatNumber(idle.length)} of ${cursors} had nothing to convert, on ${place}.`;
  return { text, severity: 'Warning' };
}

/** Returns `line 2`, `lines 2 and 5`, or `lines 2, 5, 6, 8, 9 and 30 more`. */
function nameLines(lines: readonly number[]): string {
  const names = lines.slice(0, MAX_NAMED_LINES).map(formatNumber);
  if (names.length === 1) return `line ${names[0]}`;
  if (lines.length > names.length) names.push(`${formatNumber(lines.length - names.length)} more`);
  return `lines ${names.slice(0, -1).join(', ')} and ${names[names.length - 1]}`;
}
