// A command does exactly what it was told. If the user may have meant something else, a single
// warning says why, and offers one alternative that fixes all of the causes.
//
// Each check runs on the targets as the earlier checks have corrected them. So Encode on `"cafLX"`,
// selected with its quotes, offers to encode `café` between those quotes.
import type { Steps } from '../../text/steps';
import type { Request } from '../conversions';
import { percent } from '../formats/percent';
import { createConversionFrom } from '../formats/transcode';
import { Refusal } from '../refusal';
import { listRecognised } from '../targets/recognised';
import { completeSequences } from './cut-sequences';
import { decodeInputs, isEncodedAlready } from './encoded-already';
import { dropLineEnds, placeInValues } from './exact-selections';
import { findOrdinaryWords } from './ordinary-words';
import { widenToValues } from './partial-values';
import { hasPercentEncodedTarget } from './percent-input';

export interface Concern {
  readonly cause: 'line-end' | 'cut' | 'exact' | 'part' | 'encoded' | 'percent' | 'ordinary';
  /** The words that caused the concern, or the first few of them. */
  readonly words?: readonly string[];
}

/** One concern or more. */
export type Warning = readonly Concern[];

/** @param haveDifferentResults Says whether the user would see two requests' results differ. */
export function* findWarning(
  request: Request,
  haveDifferentResults: (a: Request, b: Request) => Steps<boolean>,
  { isCopy = false } = {},
): Steps<{ warning: Warning; correct: () => Steps<Request> } | undefined> {
  const { source, conversion } = request;
  // The result for a column is too large to look over, so its risky values are skipped instead.
  if (source.columnProfile) return undefined;
  const warning: Concern[] = [];
  let meant = request;

  function* tryTargets(concern: Concern, targets: Request['targets'] | undefined): Steps<void> {
    if (!targets) return;
    try {
      if (yield* haveDifferentResults(meant, { ...meant, targets })) warning.push(concern);
      meant = { ...meant, targets };
    } catch (error) {
      // The corrected targets may be invalid input, and then there is no alternative to offer.
      if (!(error instanceof Refusal)) throw error;
    }
  }
  yield* tryTargets({ cause: 'line-end' }, yield* dropLineEnds(meant));
  if (conversion.reads === 'mece')
    yield* tryTargets({ cause: 'cut' }, yield* completeSequences(meant));
  yield* tryTargets({ cause: 'exact' }, yield* placeInValues(meant));

  // A copy changes no file, so it gets only the warnings about which text was converted.
  const words = conversion.reads === 'mece' && !isCopy ? yield* findOrdinaryWords(meant) : [];
  if (words.length > 0) warning.push({ cause: 'ordinary', words });
  if (conversion.verb === 'Encode' && !isCopy) {
    if (yield* hasPercentEncodedTarget(meant)) warning.push({ cause: 'percent' });
    else if (yield* isEncodedAlready(meant)) warning.push({ cause: 'encoded' });
  }
  const widened = yield* widenToValues(meant);
  yield* tryTargets({ cause: 'part', words: widened?.words }, widened?.targets);

  function* correct(): Steps<Request> {
    const { cause } = warning[warning.length - 1];
    if (cause === 'percent') return { ...meant, conversion: createConversionFrom(percent) };
    if (cause === 'encoded') return { ...meant, targets: yield* decodeInputs(meant) };
    if (cause === 'ordinary')
      return { ...meant, targets: yield* listRecognised(source, meant.targets) };
    return meant;
  }
  return warning.length > 0 ? { warning, correct } : undefined;
}
