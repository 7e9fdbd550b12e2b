// Combines everything that a command reports into one notification. An extension cannot close a
// notification, so a second one would stay open after a button in the first had made it untrue.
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
  /** Defaults to `Information`. */
  readonly severity?: Severity;
  readonly button?: MessageButton;
  readonly cleanUp?: () => void;
}

const MOST_SEVERE_FIRST = ['Error', 'Warning'] as const;
const MAX_NAMED_LINES = 5;

/**
 * Shows the notes as one notification, with the highest severity among them.
 * @param cleanUp Runs, like each note's `cleanUp`, after the notification has closed and the action
 * of its button has finished.
 */
export function report(given: readonly (Note | false | undefined)[], cleanUp?: () => void): void {
  const notes = given.filter((note) => !!note);
  const message = notes.flatMap(({ text }) => text || []).join(' ');
  const severity = MOST_SEVERE_FIRST.find((each) => notes.some((note) => note.severity === each));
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

/** Describes what decoding discarded, or returns '' if nothing was lost. */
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
