// Describes each risk to the user, as a sentence in a question and as a label in Review.
import type { Risk } from '../../conversion/risks';

/** Review groups its rows under the label and the icon. A column's message quotes the label too. */
interface Reason {
  readonly label: string;
  readonly icon: string;
}

const UNWRITABLE: Reason = { label: 'Cannot be written safely in this file', icon: 'quote' };

/** A row has room for one reason, so the most serious come first. */
const REASONS: Readonly<Record<Risk['cause'], Reason>> = {
  header: { label: 'The header, or a title above it', icon: 'table' },
  bounds: { label: 'Unclear where the cell starts or ends', icon: 'split-horizontal' },
  damaged: { label: 'Damaged: decoding loses part of it', icon: 'error' },
  'lost-character': { label: 'Contains U+FFFD, which marks a lost character', icon: 'error' },
  irregular: { label: "Does not match the column's profile", icon: 'circle-slash' },
  'not-in-format': { label: 'Not validly encoded, so read as plain text', icon: 'circle-slash' },
  'not-utf8': { label: 'Not UTF-8, so read as Latin-1', icon: 'file-binary' },
  'percent-encoded': { label: 'Looks percent-encoded', icon: 'percentage' },
  'other-profile': { label: 'Encoded with another profile', icon: 'arrow-swap' },
  'maybe-encoded': { label: 'Could be plain text or encoded already', icon: 'question' },
  ordinary: { label: 'Looks like ordinary text', icon: 'question' },
  'same-key': { label: 'Would become the same key as another', icon: 'copy' },
  delimiter: { label: 'Contains a delimiter both percent-encoded and unencoded', icon: 'link' },
  'unsafe-characters': UNWRITABLE,
  encoding: UNWRITABLE,
  nesting: UNWRITABLE,
  rescan: UNWRITABLE,
  hazard: UNWRITABLE,
  formula: { label: 'A spreadsheet would run it as a formula', icon: 'symbol-operator' },
  likely: { label: 'Might be ordinary text', icon: 'question' },
  signature: {
    label: 'Would remove the signature, which the other skipped text needs',
    icon: 'key',
  },
};

export function getReason(risks: readonly Risk[] = []): Reason {
  const mostSerious = Object.entries(REASONS).find(([name]) =>
    risks.some(({ cause }) => cause === name),
  );
  return mostSerious?.[1] ?? UNWRITABLE;
}

/**
 * Describes a risk for a question. Returns undefined for a risk that is not asked about, such as a
 * loss, which is reported afterwards with an Undo button.
 */
export function describeRisk(risk: Risk, line: number): string | undefined {
  switch (risk.cause) {
    case 'unsafe-characters':
      return risk.characters === ''
        ? `The result on line ${line} is empty, which may have a special meaning in this file.`
        : `The text on line ${line} or its result contains ${nameCharacters(risk.characters)}, which may have a special meaning in this file.`;
    case 'encoding':
      return `The text on line ${line} or its result contains "${risk.characters}", which other programs may misread, because the file declares the encoding ${risk.declared} and the editor uses a different one.`;
    case 'nesting':
      return `The result on line ${line} contains ${nameCharacters(risk.characters)}, which may have a special meaning there, because the value looks like code or a template.`;
    case 'rescan':
      return `The result on line ${line} could merge with the text next to it, so the file may be read differently.`;
    case 'lost-character':
      return `The text to encode on line ${line} contains "\ufffd" (U+FFFD), which marks a character that was lost when text was read in the wrong encoding. Different names could get the same key.`;
    case 'same-key':
      return `The key on line ${line} would become the same as another key next to it, so a parser would drop one of their values or reject the file.`;
    case 'formula':
      return `A spreadsheet would run the cell on line ${line} as a formula.`;
    case 'delimiter':
      return `Line ${line} contains both a literal "${risk.delimiter}" and a percent-encoded one. After conversion, you could not tell them apart.`;
    default:
      return undefined;
  }
}

export function nameCharacters(characters: string): string {
  if (/^[\r\n]+$/.test(characters)) return `a line end (${characters})`;
  if (/^["'`]$/.test(characters)) return `the quote ${characters}`;
  return (
    { ' ': 'a space', '\t': 'a tab (\t)', '\\': 'a backslash (\\)' }[characters] ??
    `"${characters}"`
  );
}
