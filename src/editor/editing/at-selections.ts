// The commands that convert the selections, and the text at the bare cursors, where they stand.
import type { Steps } from '../../text/steps';
import type { Conversion } from '../../conversion/conversions';
import type { Source } from '../../conversion/source';
import type { InputKind, Target } from '../../conversion/target';
import { requireAtSelections } from '../../conversion/targets/selections';
import { runWithProgress } from '../progress';
import { readCarets, sortCarets } from './carets';
import { convertInPlace, type Command } from './commit';
import type { Snapshot } from './snapshot';

const UNCHANGED: Readonly<Record<Conversion['verb'], string>> = {
  Encode: 'There is nothing to encode: the profile keeps all of this text.',
  Decode: 'There is nothing to decode: this text holds no sequence.',
  Convert: 'There is nothing to convert: this text is the same in both.',
};

/** @param profile A profile or its name, in place of the active one. */
export function convertSelections(
  snapshot: Snapshot,
  conversion: Conversion,
  profile?: unknown,
): Promise<void> {
  const command: Command = {
    *read(source, selections) {
      const targets = yield* requireAtSelections(source, selections, conversion.reads);
      return { source, targets, conversion };
    },
    profile,
    onRisk: 'ask',
    placement: 'select',
    messageIfUnchanged: UNCHANGED[conversion.verb],
  };
  return convertInPlace(snapshot, command);
}

/** The targets that such a command would have, for a picker to show. */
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
