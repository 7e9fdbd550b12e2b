// The text of a command's warning, and the label of the button for its alternative.
import type { Conversion } from '../../conversion/conversions';
import type { Concern, Warning } from '../../conversion/warnings/warning';
import { formatCount } from './numbers';

const NAMED_WORDS = 3;
const MAX_WORD = 40;

export function describeWarning(warning: Warning): string {
  return warning.map(describeConcern).join(' ');
}

function describeConcern({ cause, words = [] }: Concern): string {
  switch (cause) {
    case 'line-end':
      return 'The text included a line end, so the line end was converted too.';
    case 'cut':
      return 'The selection starts or ends inside a sequence, so that character was not decoded correctly.';
    case 'exact':
      return 'The text was converted literally: any quotes or escapes in it were treated as ordinary characters, and the result was not quoted or escaped.';
    case 'part':
      return `Only part of the value was recognised as MECE, but the rest may be encoded too: ${nameWords(words)}.`;
    case 'encoded':
      return 'This text was already encoded, so it is now encoded twice.';
    case 'percent':
      return 'This text was percent-encoded, so its % escapes were encoded instead of the characters that they represent.';
    case 'ordinary':
      return `Decoding changed ${formatCount(words.length, 'word')} that ${words.length === 1 ? 'looks' : 'look'} like ordinary text: ${nameWords(words)}.`;
  }
}

/** Labels the alternative, which fixes every concern, after the last and most significant one. */
export function labelAlternative(warning: Warning, verb: Conversion['verb']): string {
  return {
    'line-end': 'Leave Out the Line End',
    cut: `${verb} Whole Sequences`,
    exact: 'Handle Quotes and Escapes',
    part: `${verb} All of the Value`,
    encoded: 'Encode Its Plain Text',
    percent: 'Convert from Percent-Encoding',
    ordinary: `${verb} Only the Strings`,
  }[warning[warning.length - 1].cause];
}

function nameWords(words: readonly string[]): string {
  const named = words
    .slice(0, NAMED_WORDS)
    .map((word) => (word.length > MAX_WORD ? `${word.slice(0, MAX_WORD)}…` : word));
  return named.join(', ') + (words.length > NAMED_WORDS ? ' and others' : '');
}
