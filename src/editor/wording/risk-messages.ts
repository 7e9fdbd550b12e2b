// How each doubt is put to the user: in a question, and in a row of Review.
import type { Risk } from '../../conversion/risks';

/** Review groups its rows under the label and the icon. A column's message quotes the label too. */
interface Reason {
  readonly label: string;
  readonly icon: string;
}

const UNWRITABLE: Reason = { label: 'Cannot be written safely in this file', icon: 'quote' };

/** A row has room for one reason, so the gravest come first. */
const REASONS: Readonly<Record<Risk['cause'], Reason>> = {
  header: { label: 'The header, or a title above it', icon: 'table' },
  bounds: { label: 'Unclear where the cell starts or ends', icon: 'split-horizontal' },
  damaged: { label: 'Damaged: decoding loses part of it', icon: 'error' },
  'lost-character': { label: 'Contains U+FFFD, which marks a lost character', icon: 'error' },
  irregular: { label: "The column's profile would not have written this", icon: 'circle-slash' },
  'not-in-format': { label: 'Not validly encoded, so read as plain text', icon: 'circle-slash' },
  'not-utf8': { label: 'Not UTF-8, so read as Latin-1', icon: 'file-binary' },
  'percent-encoded': { label: 'Looks percent-encoded', icon: 'percentage' },
  'other-profile': { label: 'Encoded with another profile', icon: 'arrow-swap' },
  'maybe-encoded': { label: 'Could be plain text or encoded already', icon: 'question' },
  ordinary: { label: 'Looks like ordinary text', icon: 'question' },
  'same-key': { label: 'Would become the same key as another', icon: 'copy' },
  delimiter: { label: 'Has a delimiter both raw and escaped', icon: 'link' },
  'unsafe-characters': UNWRITABLE,
  encoding: UNWRITABLE,
  nesting: UNWRITABLE,
  rescan: UNWRITABLE,
  hazard: UNWRITABLE,
  formula: { label: 'A spreadsheet would run it as a formula', icon: 'symbol-operator' },
  likely: { label: 'Only likely to be MECE', icon: 'question' },
  signature: { label: 'Has the signature that the other rows need', icon: 'key' },
};

export function getReason(risks: readonly Risk[] = []): Reason {
  const gravest = Object.entries(REASONS).find(([name]) =>
    risks.some(({ cause }) => cause === name),
  );
  return gravest?.[1] ?? UNWRITABLE;
}

/** The sentence that a question has for a doubt. A loss has none: it is reported, with Undo. */
export function phraseQuestion(risk: Risk, line: number): string | undefined {
  const noWay = (what: string, why = ''): string =>
    `There is no sure way to spell ${what} on line ${line}${why}, so the file may be read differently afterwards.`;
  switch (risk.cause) {
    case 'unsafe-characters':
      return noWay(nameCharacters(risk.characters));
    case 'encoding':
      return noWay(
        `"${risk.characters}"`,
        `: the file declares the encoding ${risk.declared}, and the editor uses another`,
      );
    case 'nesting':
      return noWay(
        nameCharacters(risk.characters),
        ': the rest of its value may be code or a template',
      );
    case 'rescan':
      return noWay('the result', ': it would not stay apart from the text beside it');
    case 'lost-character':
      return `The text to encode on line ${line} contains "\ufffd" (U+FFFD), which marks a character that was lost when text was read in the wrong encoding. Different names could get the same key.`;
    case 'same-key':
      return `The key on line ${line} would become the same as another key next to it, so a parser would drop one of their values or reject the file.`;
    case 'formula':
      return `A spreadsheet would run the cell on line ${line} as a formula.`;
    case 'delimiter':
      return `The text on line ${line} has "${risk.delimiter}" both raw and escaped, and the result would lose that difference.`;
    default:
      return undefined;
  }
}

export function nameCharacters(characters: string): string {
  if (/^[\r\n]+$/.test(characters)) return `a line end (${characters})`;
  if (/^["'`]$/.test(characters)) return `the quote ${characters}`;
  return (
    { '': 'an empty value', ' ': 'a space', '\t': 'a tab (\t)', '\\': 'a backslash (\\)' }[
      characters
    ] ?? `"${characters}"`
  );
}
