// Divides a field into the strings that an encoder may have written, with the evidence for each.
//
// 1. Each word is weighed by itself.
// 2. If the field is enclosed and its words agree, all of it is one candidate: `"cafLX au lait"`.
// 3. Otherwise words are joined across the punctuation that a profile keeps: `cafLX.pdf`. A word
//    that looks ordinary stands alone, and so does one that escapes the punctuation next to it.
import { Reader } from '../codec/decode/reader';
import type { Scheme } from '../codec/format/schemes';
import { readSignature, SIGNATURE_LENGTH } from '../codec/format/sidebands';
import type { Span } from '../codec/strings/span';
import {
  dropLeftoverSymbols,
  LIKELY,
  ORDINARY,
  SURE,
  weighRandomness,
  weighWord,
} from './evidence';
import { LETTER_OR_DIGIT, SOFT_BREAK, type Field } from './fields';

export interface Candidate extends Span {
  readonly symbols: string;
  readonly scheme: Scheme;
  readonly bits: number;
  /** Whether it holds an invalid sequence. */
  readonly isDamaged: boolean;
}

interface Word extends Candidate {
  readonly escaped: string;
  readonly hasSequence: boolean;
}

const WORD = new RegExp(`(?:${SOFT_BREAK}|${LETTER_OR_DIGIT})+`, 'g');
const SOFT_BREAKS = new RegExp(SOFT_BREAK, 'g');

/** The evidence of a signature, and of a soft break inside a word. */
const SIDEBAND_BONUS = 40;
/**
 * A soft break with no `=` counts less, since a line of base64 can start with its tag by chance.
 */
const BARE_BREAK_BONUS = 16;
/**
 * An enclosed field is not taken as one string if its words have more evidence against them than
 * this.
 */
const MAX_BITS_AGAINST = 16;
/** Added for a phrase: among plain words, a sequence is less often an accident than in a name. */
const PHRASE_BONUS = 4;
/** Added as well if the phrase escapes punctuation, which real phrases are likely to have. */
const PUNCTUATION_BONUS = 4;
/** Subtracted from a word in capitals that touches an underscore, as in the name of a constant. */
const CONSTANT_COST = 12;
/** Subtracted for each damaged word after the first. Acronyms repeat, and damage seldom does. */
const FURTHER_DAMAGE_COST = 8;
/** How far on each side of a word random text is looked for. */
const RANDOM_REACH = 40;
/** The model counts these bits for the end of any word, which says nothing about randomness. */
const WORD_END_BITS = 3;
const HEX = /^[\da-f]+$/;

export class CandidateFinder {
  private readonly reader: Reader;

  constructor(
    private readonly text: string,
    readonly scheme: Scheme,
  ) {
    this.reader = Reader.of(scheme);
  }

  /**
   * Returns the candidates in order. Every word with a sequence is in one, however weak its
   * evidence.
   */
  findIn(field: Field): Candidate[] {
    const content = this.text.slice(field.start, field.end);
    if (!this.reader.hasSequence(content)) return [];
    const words: Word[] = [];
    for (let found; (found = WORD.exec(content));) {
      words.push(this.readWord(found[0], field.start + found.index));
    }
    if (words.length === 1 && words[0].symbols === content) return words;
    const phrase = field.enclosure && this.joinPhrase(field, words);
    if (phrase) return [phrase];
    return this.groupWords(words)
      .filter((run) => run.some(({ hasSequence }) => hasSequence))
      .map((run) => this.join(run));
  }

  private readWord(symbols: string, start: number): Word {
    const end = start + symbols.length;
    const word = {
      start,
      end,
      symbols,
      scheme: this.scheme,
      bits: 0,
      escaped: '',
      isDamaged: false,
      hasSequence: false,
    };
    if (!this.reader.hasSequence(symbols)) return word;

    const joined = symbols.includes('\n') ? symbols.replace(SOFT_BREAKS, '') : symbols;
    const signed = joined.length > SIGNATURE_LENGTH ? readSignature(joined)?.scheme : undefined;
    const isSigned = signed?.escapes === word.scheme.escapes;
    if (isSigned) word.scheme = signed;
    const evidence = weighWord(signed ? joined.slice(SIGNATURE_LENGTH) : joined, word.scheme);
    word.bits = evidence.bits;
    word.escaped = evidence.escaped;
    word.isDamaged = evidence.isDamaged;
    word.hasSequence = true;

    // A signature outweighs whatever its word could have under the other scheme.
    if (isSigned) word.bits = SIDEBAND_BONUS + 6 * joined.length;
    else if (joined !== symbols && !/^\W|\n..$/.test(symbols))
      word.bits += symbols.includes('=') ? SIDEBAND_BONUS : BARE_BREAK_BONUS;
    else if (word.bits > 0)
      word.bits =
        Math.max(evidence.bitsAmidRandom, word.bits - this.weighRandomNeighbours(word)) -
        this.weighConstant(word);
    return word;
  }

  /** The evidence that the word is part of a name in capitals, such as `DEVLINK_ATTR`. */
  private weighConstant({ start, end, symbols }: Word): number {
    const isJoined = this.text[start - 1] === '_' || this.text[end] === '_';
    return isJoined && /^[A-Z]+\d?$/.test(symbols) ? CONSTANT_COST : 0;
  }

  /** The evidence that the word is a piece of a longer random id, such as base64 or a UUID. */
  private weighRandomNeighbours({ start, end }: Span): number {
    const { text, reader } = this;
    if (!/[_+/-]/.test(text.charAt(start - 1) + text.charAt(end))) return 0;
    const before = /[\w+/-]*$/.exec(text.slice(Math.max(0, start - RANDOM_REACH), start))?.[0];
    const after = /^[\w+/-]*/.exec(text.slice(end, end + RANDOM_REACH))?.[0];
    const isHex = HEX.test(text.slice(start, end));
    let bits = 0;
    for (const word of `${before} ${after}`.match(/[\dA-Za-z]+/g) ?? []) {
      // Numbers and hashes stand beside names in any path, and are no part of base64.
      if (HEX.test(word) && !isHex) continue;
      if (reader.hasSequence(word) && weighWord(word, this.scheme).bits > LIKELY / 2) continue;
      bits += Math.max(0, weighRandomness(word) - WORD_END_BITS);
    }
    return bits;
  }

  /** All of an enclosed field as one candidate, if one encoder could have written it. */
  private joinPhrase(field: Field, words: readonly Word[]): Candidate | undefined {
    const { text } = this;
    const hasSpaces = text.slice(words[0].end, words[words.length - 1].start).includes(' ');
    if (!hasSpaces && field.enclosure !== 'quotes') return undefined;
    if (words.some((word) => this.isRepeatedAcronym(word))) return undefined;
    const escaped = [...new Set(words.map((word) => word.escaped).join(''))];
    const gaps = words.map((word, index) =>
      // Damage may have put anything before an invalid sequence.
      text.slice(
        index > 0 ? words[index - 1].end : field.start,
        word.start - Number(word.isDamaged),
      ),
    );
    const raw = gaps.join('') + text.slice(words[words.length - 1].end, field.end);
    if (escaped.some((character) => raw.includes(character))) return undefined;

    if (field.enclosure !== 'quotes' && !/^[ _]*$/.test(raw)) return undefined;
    if (field.enclosure === 'line' && !this.isSentence(words)) return undefined;

    const bitsAgainst = words.reduce(
      (sum, word) => sum - (word.isDamaged ? 0 : Math.min(0, word.bits)),
      0,
    );
    const joined = this.join(words);
    const bits =
      joined.bits + (hasSpaces ? PHRASE_BONUS + (escaped.length > 0 ? PUNCTUATION_BONUS : 0) : 0);
    if (bitsAgainst > MAX_BITS_AGAINST || bits < (joined.isDamaged ? SURE : ORDINARY))
      return undefined;
    // A doubtful phrase must not hide a word that is likely by itself.
    if (bits < LIKELY && words.some((word) => word.bits >= LIKELY)) return undefined;
    const { start, end } = field.enclosure === 'quotes' ? field : joined;
    const { scheme, isDamaged } = joined;
    return { start, end, symbols: text.slice(start, end), scheme, bits, isDamaged };
  }

  /** Whether a word only seems damaged, as `Smart-TV` does in every line of a log. */
  private isRepeatedAcronym({ start, end, bits, isDamaged }: Word): boolean {
    if (!isDamaged || bits > LIKELY / 2) return false;
    const withLeft = this.text.slice(Math.max(0, start - 3), end);
    return this.text.indexOf(withLeft) !== this.text.lastIndexOf(withLeft);
  }

  /** Whether a line was encoded as a whole, and does not merely mention an encoded word. */
  private isSentence(words: readonly Word[]): boolean {
    // Two words are as likely to be two columns.
    if (words.length < 3) return false;
    const encoded = words.filter(({ bits, isDamaged }) => bits > (isDamaged ? LIKELY / 2 : 0));
    const endsClause = ({ end }: Word): boolean =>
      this.reader.endsSequenceAt(this.text, end) &&
      '.,;:。，'.includes(String.fromCharCode(this.reader.read(this.text, end).unit || 0));
    const isParagraph = words.length >= 12 && encoded.length >= 2;
    return (
      encoded.length > words.length / 2 ||
      isParagraph ||
      (words.length >= 4 && encoded.some(endsClause))
    );
  }

  /** Groups the words that belong to one string. */
  private groupWords(words: readonly Word[]): Word[][] {
    const isOrdinary = ({ bits, isDamaged }: Word): boolean => bits < ORDINARY && !isDamaged;
    const runs = splitWhere(words, (left, right) => {
      if (right.isDamaged && this.startsWithProblem(right)) return !this.isBrokenApart(left, right);
      const isJoined =
        this.text[left.end] !== ' ' && /^[_.~-]{1,3}$/.test(this.text.slice(left.end, right.start));
      return !isJoined || isOrdinary(left) || isOrdinary(right);
    });
    // A run is split again at punctuation that it also escapes, since one encoder would not do
    // both. `url` keeps all of `_.~-`, and the other profiles keep only `_`.
    if (runs.length === words.length) return runs;
    return runs.flatMap((run) => {
      const escaped = run.map((word) => word.escaped).join('');
      const kept = escaped.includes('_') ? /^$/ : /[.~-]/.test(escaped) ? /^_+$/ : /^/;
      return splitWhere(
        run,
        (left, right) => !right.isDamaged && !kept.test(this.text.slice(left.end, right.start)),
      );
    });
  }

  private startsWithProblem({ start }: Word): boolean {
    const { text, reader } = this;
    const end = reader.findNextEnd(text, start);
    return end - reader.read(text, end).length < start;
  }

  /** Whether two words are halves of one damaged string, unlike `cafLX TV` or `Smart-TV`. */
  private isBrokenApart(left: Word, right: Word): boolean {
    if (right.start - left.end > 1) return false;
    return right.bits > 0 || this.weighBeforeDamage(left) > Math.max(0, left.bits);
  }

  /** The evidence of a word whose last symbols may be the start of a broken sequence. */
  private weighBeforeDamage(word: Word): number {
    if (!word.hasSequence) return 0;
    const symbols = word.symbols.replace(SOFT_BREAKS, '');
    return Math.max(
      word.bits,
      weighWord(dropLeftoverSymbols(symbols, this.scheme), this.scheme).bits,
    );
  }

  private join(words: readonly Word[]): Candidate {
    if (words.length === 1) return words[0];
    let bits = 0;
    let isDamaged = false;
    for (const [index, word] of words.entries()) {
      bits += words.at(index + 1)?.isDamaged ? this.weighBeforeDamage(word) : word.bits;
      if (isDamaged && word.isDamaged) bits -= FURTHER_DAMAGE_COST;
      isDamaged ||= word.isDamaged;
    }
    const { start, scheme } = words[0];
    const { end } = words[words.length - 1];
    return { start, end, symbols: this.text.slice(start, end), scheme, bits, isDamaged };
  }
}

function splitWhere(
  words: readonly Word[],
  isDivided: (left: Word, right: Word) => boolean,
): Word[][] {
  const runs: Word[][] = [];
  for (const [index, word] of words.entries()) {
    if (index === 0 || isDivided(words[index - 1], word)) runs.push([word]);
    else runs[runs.length - 1].push(word);
  }
  return runs;
}
