// Runs the commands that convert the selections, or the text at each cursor, in place.
import type { Steps } from '../../text/steps';
import type { Conversion } from '../../conversion/conversions';
import type { Source } from '../../conversion/source';
import type { InputKind, Target } from '../../conversion/target';
import { requireAtSelections } from '../../conversion/targets/selections';
import { runWithProgress } from '../progress';
import { readCarets, sortCarets } from './carets';
import { convertInPlace, type Command } from './commit';
import type { Snapshot } from './snapshot';

const NOTHING_TO_ENCODE =
  'There is nothing to encode, because the profile keeps every character of this text.';
const NOTHING_TO_DECODE = 'There is nothing to decode, because this text has no MECE sequences.';

/** @param profile A profile or its name, in place of the active one. */
export function convertSelections(
  snapshot: Snapshot,
  conversion: Conversion,
  profile?: unknown,
  messageIfUnchanged = conversion.reads === 'mece' ? NOTHING_TO_DECODE : NOTHING_TO_ENCODE,
): Promise<void> {
  const command: Command = {
    *read(source, selections) {
      const targets = yield* requireAtSelections(source, selections, conversion.reads);
      return { source, targets, conversion };
    },
    profile,
    onRisk: 'ask',
    placement: 'select',
    messageIfUnchanged,
  };
  return convertInPlace(snapshot, command);
}

/** Returns the targets that `convertSelections` would convert, for a picker to preview. */
export function previewTargets(
  snapshot: Snapshot,
  source: Source,
  reads: InputKind,
): Promise<Target[]> {
  function* list(): Steps<Target[]> {
    return yield* requireAtSelections(source, sortCarets(yield* readCarets(snapshot)), reads);
  }
  return runWithProgress('Reading', snapshot, list());
}
