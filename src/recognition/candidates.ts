// Divides a value into the strings that an encoder may have written, with the evidence for each.
//
// word-search.ts divides the text word by word, without knowing the profile. Around what it finds,
// keys.ts looks for keys that one of the user's profiles could have written, and prefers those.
import { resolveProfile, type ResolvedProfile } from '../codec/format/profiles';
import { getOtherScheme } from '../codec/format/schemes';
import { readSignature, SIGNATURE_LENGTH } from '../codec/format/sidebands';
import { runToEnd } from '../text/steps';
import { contains, type Span } from '../text/span';
import { readText } from '../syntax/serialize';
import { CODE, type Value } from '../syntax/value';
import type { Candidate } from './candidate';
import { splitAtEscapes } from './ambiguous-escapes';
import { hasOrdinaryWord } from './encoder-output';
import { listFields, mayContainSequence, readAsOneField } from './fields';
import type { UserSettings } from './classification';
import { listKeyProfiles, preferRuns, preferWholeValue, readValueAsKey } from './keys';
import { isInRun, MAX_RUN } from './runs';
import { LIKELY, SURE, WEIGHTS } from './weights';
import { searchField } from './word-search';
import { isWrapped } from './wrapped-value';

/** A value up to this long is searched in one step, and tested as a whole. */
const MAX_WHOLE_VALUE = 4096;
/** The built-in profiles that are so strict that a value seldom fits one by chance. */
const STRICT_BUILT_INS = ['default', 'url', 'case-insensitive'];
/** For keys joined by slashes. A path may contain plain ids, so every candidate must be likely. */
const PATH = { extends: 'url', keep: '/' };

/**
 * Calls `add` with each candidate in order, and yields the offsets that the search reaches.
 * @param isWanted In free text and in long values, fields that fail this test are skipped.
 */
export function* findCandidates(
  text: string,
  value: Value,
  isWanted: (span: Span) => boolean,
  user: UserSettings,
  add: (candidate: Candidate) => void,
): Generator<number> {
  const { start, end, form } = value;
  const signed = readSignature(text.slice(start, start + SIGNATURE_LENGTH));
  const schemes = signed ? [signed.scheme] : [user.scheme, getOtherScheme(user.scheme)];
  const wrapped = schemes.find((scheme) => isWrapped(text, value, scheme));
  if (wrapped) {
    add({ start, end, scheme: wrapped, bits: WEIGHTS.sideband, isDamaged: false });
  } else if (form.isFreeText || end - start > MAX_WHOLE_VALUE) {
    yield* searchParts(text, value, isWanted, user, add);
  } else {
    const found: Candidate[] = [];
    const collect = (candidate: Candidate): unknown => found.push(candidate);
    runToEnd(searchParts(text, value, () => true, user, collect));
    const profiles = listKeyProfiles(user);
    const candidates = profiles.length > 0 ? preferWholeValue(text, value, found, profiles) : found;
    joinByBuiltIn(text, value, candidates).forEach(add);
  }
}

/** Searches the parts of a value between its escapes, field by field. */
function* searchParts(
  text: string,
  value: Value,
  isWanted: (span: Span) => boolean,
  user: UserSettings,
  add: (candidate: Candidate) => void,
): Generator<number, void, void> {
  // In code outside string literals, a dot or a hyphen is an operator and not part of a key.
  const profiles = value.form === CODE ? [] : listKeyProfiles(user);
  // A key can extend into the wanted text from a field outside it.
  const reach = profiles.length > 0 ? MAX_RUN : 0;
  const isWorthReading = ({ start, end }: Span): boolean =>
    isWanted({ start: start - reach, end: end + reach }) &&
    mayContainSequence(text.slice(start, end));

  for (const part of splitAtEscapes(text, value, user.scheme)) {
    yield part.start;
    if (!isWorthReading(part)) continue;
    const batch = profiles.length > 0 ? new RunBatch(text, value, part, profiles, add) : undefined;
    const whole = value.form.isFreeText ? undefined : readAsOneField(text, part);
    for (const field of whole ? [whole] : listFields(text, part)) {
      yield field.start;
      if (isWorthReading(field)) yield* searchField(text, field, user.scheme, batch?.add ?? add);
      batch?.endField(field);
    }
    batch?.flush();
  }
}

/** Buffers the candidates of one run (see runs.ts), then replaces them with its keys, if any. */
class RunBatch {
  private candidates: Candidate[] = [];
  /** The end of the last candidate that was passed on. */
  private done: number;

  constructor(
    private readonly text: string,
    private readonly value: Value,
    private readonly part: Span,
    private readonly profiles: readonly ResolvedProfile[],
    private readonly passOn: (candidate: Candidate) => void,
  ) {
    this.done = part.start;
  }

  readonly add = (candidate: Candidate): void => {
    const first = this.candidates.at(0);
    if (first && candidate.start - first.start > MAX_RUN) this.flush();
    if (candidate.start >= this.done) this.candidates.push(candidate);
  };

  endField({ end }: Span): void {
    if (this.candidates.length === 0) return;
    const next = this.text.charAt(end);
    if (!this.profiles.some((profile) => isInRun(next, profile))) this.flush();
  }

  flush(): void {
    const { text, value, part, candidates, profiles } = this;
    if (candidates.length === 0) return;
    this.candidates = [];
    for (const candidate of preferRuns(text, value, part, candidates, profiles)) {
      if (candidate.start < this.done) continue;
      this.passOn(candidate);
      this.done = candidate.end;
    }
  }
}

/**
 * Treats a whole value as one string if part of it is likely and a built-in profile could have
 * written all of it. In `HHcXmmcXss ddaWMMaWyyyy`, the second word alone looks like a random id.
 */
function joinByBuiltIn(
  text: string,
  value: Value,
  candidates: readonly Candidate[],
): readonly Candidate[] {
  const likely = candidates.find(({ bits }) => bits >= LIKELY);
  if (!likely || candidates.length < 2 || contains(likely, value)) return candidates;
  const { scheme } = likely;
  const symbols = readText(text.slice(value.start, value.end), value.form);
  const isEveryPartLikely = candidates.every(({ bits }) => bits >= LIKELY);
  const key = [...STRICT_BUILT_INS, ...(isEveryPartLikely ? [PATH] : [])]
    .map((each) => resolveProfile(each))
    .filter((profile) => profile.scheme.escapes === scheme.escapes)
    .map((profile) => readValueAsKey(text, value, { ...profile, scheme }))
    .find((each) => each !== undefined);
  if (!key || hasOrdinaryWord(symbols, scheme)) return candidates;
  const isEveryPartSure = candidates.every(({ bits }) => bits >= SURE);
  return [{ ...key, hasUncertainEnd: !isEveryPartSure }];
}
