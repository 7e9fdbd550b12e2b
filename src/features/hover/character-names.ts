// Names the characters that cannot be identified by looking at them.

/** Unicode's names for runs of consecutive characters, with the first code point of each run. */
const NAMES: readonly (readonly [first: number, names: string])[] = [
  [0x00, 'null, start of heading, start of text, end of text, end of transmission, enquiry'],
  [0x06, 'acknowledge, bell, backspace, tab, line feed, vertical tab, form feed, carriage return'],
  [0x0e, 'shift out, shift in, data link escape, device control one, device control two'],
  [0x13, 'device control three, device control four, negative acknowledge, synchronous idle'],
  [0x17, 'end of transmission block, cancel, end of medium, substitute, escape, file separator'],
  [0x1d, 'group separator, record separator, unit separator, space'],
  [0x7f, 'delete'],
  [0x85, 'next line'],
  [0xa0, 'no-break space'],
  [0xad, 'soft hyphen'],
  [0x61c, 'Arabic letter mark'],
  [0x2000, 'en quad, em quad, en space, em space, three-per-em space, four-per-em space'],
  [0x2006, 'six-per-em space, figure space, punctuation space, thin space, hair space'],
  [0x200b, 'zero width space, zero width non-joiner, zero width joiner'],
  [0x200e, 'left-to-right mark, right-to-left mark'],
  [0x2028, 'line separator, paragraph separator, left-to-right embedding, right-to-left embedding'],
  [0x202c, 'pop directional formatting, left-to-right override, right-to-left override'],
  [0x202f, 'narrow no-break space'],
  [0x2060, 'word joiner'],
  [0x2066, 'left-to-right isolate, right-to-left isolate, first strong isolate'],
  [0x2069, 'pop directional isolate'],
  [0x3000, 'ideographic space'],
  [0xfeff, 'zero width no-break space (byte-order mark)'],
];

const listClasses = (): readonly (readonly [RegExp, string])[] => [
  [/\p{Control}/u, 'control character'],
  [/\p{Surrogate}/u, 'half of a surrogate pair'],
  [/\p{Variation_Selector}/u, 'variation selector'],
  [/\p{Private_Use}/u, 'private-use character'],
  [/\p{Unassigned}/u, 'unassigned'],
  [/\p{Separator}/u, 'space character'],
  [/[\p{Format}\p{Default_Ignorable_Code_Point}]/u, 'invisible character'],
  [/\p{Mark}/u, 'combining mark'],
];

/** Returns the character's name, or else its category, or undefined for a visible character. */
export function findCharacterName(character: string): string | undefined {
  const codePoint = character.codePointAt(0) ?? 0;
  const run = NAMES.findLast(([first]) => first <= codePoint);
  return (
    run?.[1].split(', ').at(codePoint - run[0]) ??
    listClasses().find(([members]) => members.test(character))?.[1]
  );
}
