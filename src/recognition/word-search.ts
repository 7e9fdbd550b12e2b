// Divides a field into the strings that an encoder may have written, without knowing its profile.
//
// 1. If the field is a value or is enclosed, and its words are consistent with one encoder, all of
//    it is one candidate: `"cafLX au lait"`.
// 2. Otherwise words are joined across the punctuation that a profile keeps: `cafLX.pdf`. A word is
//    not joined if it looks ordinary, or if it escapes the punctuation next to it.
// 3. The other scheme is tried too, if it has a sequence outside the sure candidates. Where two
//    candidates overlap, the one with more evidence wins.
import { Reader } from '../codec/decode/reader';
import { unescape } from '../codec/decode/unescape';
import { getOtherScheme, type Scheme } from '../codec/format/schemes';
import { compareStarts } from '../text/span';
import type { Candidate } from './candidate';
import { dropLeftoverSymbols, weighWord } from './evidence';
import { splitIntoPieces, type Field } from './fields';
import { readWords, removeSoftBreaks, type Word } from './weighed-words';
import { ORDINARY, SUGGESTIVE, SURE, WEIGHTS } from './weights';

/** The most characters that may lie between two words of one string. */
const MAX_GAP = 3;
/** ASCII punctuation at either end of a word, as in `(a` and `a,`, or one of `'&/-` anywhere. */
const PHRASE_PUNCTUATION = /(?<![^ ])[!-/:-@[-`{-~]|[!-/:-@[-`{-~](?![^ ])|['&/-]/;

/**
 * Calls `add` with each candidate in order. Every word with a sequence is in one, however weak its
 * evidence. A long field is weighed in pieces, and pieces that are each one candidate are rejoined.
 */
export function* searchField(
  text: string,
  field: Field,
  active: Scheme,
  add: (candidate: Candidate) => void,
): Generator<number, void, void> {
  let open: Candidate | undefined;
  for (const piece of splitIntoPieces(text, field)) {
    const candidates = divideUnderBothSchemes(text, piece, active);
    const only = candidates.length === 1 ? candidates[0] : undefined;
    if (only?.isSignedValue && piece.start === field.start) {
      add({ ...only, end: field.end });
      return;
    }
    if (open && only?.scheme === open.scheme && only.start - open.end <= MAX_GAP) {
      const isDamaged = open.isDamaged || only.isDamaged;
      open = { ...open, end: only.end, bits: open.bits + only.bits, isDamaged };
    } else {
      if (open) add(open);
      if (!only) candidates.forEach(add);
      open = only;
    }
    if (piece.end < field.end) yield piece.end;
  }
  if (open) add(open);
}

function divideUnderBothSchemes(text: string, field: Field, active: Scheme): Candidate[] {
  const candidates = divideField(text, field, active);
  let [unsettled, done] = ['', field.start];
  for (const { start, end, bits } of candidates) {
    if (bits < SURE) continue;
    unsettled += `${text.slice(done, start)} `;
    done = end;
  }
  const other = getOtherScheme(active);
  if (!Reader.of(other).hasSequence(unsettled + text.slice(done, field.end))) return candidates;
  const all = candidates.concat(divideField(text, field, other));

  const rank = ({ bits, scheme }: Candidate): number =>
    bits + (scheme === active ? WEIGHTS.activeScheme : 0);
  const kept: Candidate[] = [];
  for (const candidate of all.sort(compareStarts)) {
    const last = kept.at(-1);
    if (!last || last.end <= candidate.start) kept.push(candidate);
    else if (rank(candidate) > rank(last)) kept[kept.length - 1] = candidate;
  }
  return kept;
}

function divideField(text: string, field: Field, scheme: Scheme): Candidate[] {
  if (!Reader.of(scheme).hasSequence(text.slice(field.start, field.end))) return [];
  const words = readWords(text, field, scheme);
  if (words.length === 1 && field.enclosure !== 'value') return words;
  // No built-in case-insensitive profile keeps a dot or a hyphen. The text after one is often a
  // host or pod name, whose letters and digits look like sequences: `label.db2.example`.
  const hasPunctuation = (from: number, to: number): boolean =>
    scheme.ignoresCase && /[^\w \xc0-\u024f]/.test(removeSoftBreaks(text.slice(from, to)));
  const isDivided = !words[0].isSigned && hasPunctuation(field.start, field.end);
  const whole = field.enclosure && !isDivided && joinField(text, field, words);
  if (whole) return [whole];
  return splitWhere(words, (left, right) => !left.isSigned && hasPunctuation(left.end, right.start))
    .flatMap((run) => groupWords(text, run))
    .filter((group) => group.some(({ hasSequence }) => hasSequence))
    .map((group) => join(text, group));
}

/** Returns a whole enclosed field as one candidate, if one encoder could have written it. */
function joinField(text: string, field: Field, words: readonly Word[]): Candidate | undefined {
  const joined = join(text, words);
  const isValue = field.enclosure === 'value';
  const { start, end } = isValue ? field : joined;
  const { scheme, isDamaged, isNumberedName } = joined;
  if (isValue && words[0].isSigned && words[0].start === start)
    return { ...joined, start, end, isSignedValue: true };

  const hasSpaces = text.slice(joined.start, joined.end).includes(' ');
  if (!hasSpaces && !isValue) return undefined;
  if (words.some((word) => isRepeatedAcronym(text, word))) return undefined;
  // Ignore the character before a damaged word, since the damage may have inserted it.
  const gaps = words.map((word, index) =>
    text.slice(index > 0 ? words[index - 1].end : field.start, word.start - Number(word.isDamaged)),
  );
  const raw = gaps.join('') + text.slice(joined.end, field.end);
  const escaped = [...new Set(words.map((word) => word.escaped).join(''))];
  if (escaped.some((character) => raw.includes(character))) return undefined;
  // `default` keeps only spaces and `_`. Other punctuation is accepted only in a whole value.
  const isDefault = /^[ _]*$/.test(raw);
  if (!isDefault && !isValue) return undefined;
  if (field.enclosure === 'line' && !isSentence(text, words)) return undefined;

  const bits = joined.bits + (hasSpaces && isDefault ? weighPhrase(text, joined) : 0);
  const against = words.reduce(
    (sum, word) => sum - (word.isDamaged ? 0 : Math.min(0, word.bitsOverName)),
    0,
  );
  // A long string has some unusual words by chance, so the limit grows with its evidence.
  if (against > Math.max(WEIGHTS.againstPhrase, bits / 4) || bits < (isDamaged ? SURE : ORDINARY))
    return undefined;
  return { start, end, scheme, bits, isDamaged, isNumberedName };
}

/** Real phrases have their punctuation next to spaces. `DejaVu Sans` decodes to `Dej.u Sans`. */
function weighPhrase(text: string, { start, end, scheme }: Candidate): number {
  const symbols = text.slice(start, end);
  // In capitals, as in `OCEAN CITY`, a sequence is an accident as often as in a name.
  if (/^[A-Z ]+$/.test(symbols)) return 0;
  const decoded = unescape(symbols, Reader.of(scheme));
  const isPunctuated = PHRASE_PUNCTUATION.test(decoded);
  return WEIGHTS.phrase + (isPunctuated ? WEIGHTS.punctuation : 0);
}

/** How far to search for another occurrence of an acronym. */
const ACRONYM_REACH = 2000;

/** Whether a word looks damaged but occurs again nearby, like `Smart-TV` in each line of a log. */
function isRepeatedAcronym(text: string, { start, end, bits, isDamaged }: Word): boolean {
  if (!isDamaged || bits > SUGGESTIVE) return false;
  const withLeft = text.slice(Math.max(0, start - 3), end);
  const near = text.slice(Math.max(0, start - ACRONYM_REACH), end + ACRONYM_REACH);
  return near.indexOf(withLeft) !== near.lastIndexOf(withLeft);
}

/** Whether a line was encoded as a whole, and does not merely mention an encoded word. */
function isSentence(text: string, words: readonly Word[]): boolean {
  // Two words could just as well be two columns.
  if (words.length < 3) return false;
  const reader = Reader.of(words[0].scheme);
  const encoded = words.filter(({ bits, isDamaged }) => bits > (isDamaged ? SUGGESTIVE : 0));
  const endsClause = ({ end }: Word): boolean =>
    reader.endsSequenceAt(text, end) &&
    '.,;:。，'.includes(String.fromCharCode(reader.read(text, end).unit || 0));
  const isParagraph = words.length >= 12 && encoded.length >= 2;
  return (
    encoded.length > words.length / 2 ||
    isParagraph ||
    (words.length >= 4 && encoded.some(endsClause))
  );
}

/** Groups the words that belong to one string. */
function groupWords(text: string, words: readonly Word[]): Word[][] {
  const isOrdinary = ({ bitsOverName, isDamaged }: Word): boolean =>
    bitsOverName < ORDINARY && !isDamaged;
  const groups = splitWhere(words, (left, right) => {
    if (right.isDamaged && startsWithProblem(text, right)) return !isBrokenApart(text, left, right);
    const gap = text.slice(left.end, right.start);
    const isJoined = /^[_.~-]{1,3}$/.test(gap) || (gap === ' ' && left.isSigned && right.bits > 0);
    return !isJoined || isOrdinary(left) || isOrdinary(right);
  });
  // A group is split again at punctuation that it also escapes, since one encoder would not do
  // both. `url` keeps all of `_.~-`, and the other profiles keep only `_`.
  if (groups.length === words.length) return groups;
  return groups.flatMap((group) => {
    if (group.length === 1 || !group.some(({ escaped }) => escaped)) return [group];
    const escaped = group.map((word) => word.escaped).join('');
    const isKept = (gap: string): boolean =>
      !escaped.includes('_') && (!/[.~-]/.test(escaped) || /^[_ ]+$/.test(gap));
    return splitWhere(
      group,
      (left, right) => !right.isDamaged && !isKept(text.slice(left.end, right.start)),
    );
  });
}

function startsWithProblem(text: string, { start, scheme }: Word): boolean {
  const reader = Reader.of(scheme);
  const end = reader.findNextEnd(text, start);
  return end - reader.read(text, end).length < start;
}

/** Whether two words are halves of one damaged string, unlike `cafLX TV` or `Smart-TV`. */
function isBrokenApart(text: string, left: Word, right: Word): boolean {
  if (right.start - left.end > 1) return false;
  return right.bits > 0 || weighBeforeDamage(text, left) > Math.max(0, left.bits);
}

/** Weighs a word whose last symbols may be the start of a broken sequence. */
function weighBeforeDamage(text: string, { start, end, scheme, bits, hasSequence }: Word): number {
  if (!hasSequence) return 0;
  const symbols = removeSoftBreaks(text.slice(start, end));
  return Math.max(bits, weighWord(dropLeftoverSymbols(symbols, scheme), scheme).bits);
}

function join(text: string, words: readonly Word[]): Candidate {
  if (words.length === 1) return words[0];
  // Next to a sure word, a random id does not count against the string: links often end in one.
  const hasSureWord = words.some(({ bits }) => bits >= SURE);
  let bits = 0;
  let isDamaged = false;
  for (const [index, word] of words.entries()) {
    if (words.at(index + 1)?.isDamaged) bits += weighBeforeDamage(text, word);
    else bits += hasSureWord ? Math.max(word.bits, Math.min(0, word.bitsOverName)) : word.bits;
    if (isDamaged && word.isDamaged) bits -= WEIGHTS.furtherDamage;
    isDamaged ||= word.isDamaged;
  }
  const { start, scheme } = words[0];
  const isNumberedName = words.every((word) => word.isNumberedName || !word.hasSequence);
  return { start, end: words[words.length - 1].end, scheme, bits, isDamaged, isNumberedName };
}

function splitWhere(
  words: readonly Word[],
  isDivided: (left: Word, right: Word) => boolean,
): Word[][] {
  const groups: Word[][] = [];
  for (const [index, word] of words.entries()) {
    if (index === 0 || isDivided(words[index - 1], word)) groups.push([word]);
    else groups[groups.length - 1].push(word);
  }
  return groups;
}
