/** A reason not to make an edit without asking the user. */
export type Risk =
  /** The string is only likely to be MECE. */
  | { readonly cause: 'likely' }
  /** Decoding discards part of the text. */
  | { readonly cause: 'damaged' }
  /** The text to encode contains U+FFFD, which replaces a character that was lost earlier. */
  | { readonly cause: 'lost-character' }
  /** The profile of its column could not have written the value. */
  | { readonly cause: 'irregular' }
  /** The cell is in the row that seems to be the header, or above it. */
  | { readonly cause: 'header' }
  /** Parsers would disagree on where the cell starts or ends, or on its column. */
  | { readonly cause: 'bounds' }
  /** Two keys of one object would become equal. */
  | { readonly cause: 'same-key' }
  /** The value is not in the column's source encoding, so it is treated as plain text. */
  | { readonly cause: 'not-in-format' }
  /** The value is percent-encoded, and the user has not said to convert from that. */
  | { readonly cause: 'percent-encoded' }
  /** The value is MECE from another profile, and the user has not said to convert from that. */
  | { readonly cause: 'other-profile' }
  /** The value could be plain text as well as MECE. */
  | { readonly cause: 'maybe-encoded' }
  /** The value encodes bytes that are not UTF-8, so they are read as Latin-1. */
  | { readonly cause: 'not-utf8' }
  /** The value can be decoded, but looks like ordinary text. */
  | { readonly cause: 'ordinary' }
  /** The text has this delimiter both raw and escaped, and the result would have only one kind. */
  | { readonly cause: 'delimiter'; readonly delimiter: string }
  /** These characters cannot be read or written reliably in the value. */
  | { readonly cause: 'unsafe-characters'; readonly characters: string }
  /** The file declares this encoding, and the editor uses another. */
  | { readonly cause: 'encoding'; readonly characters: string; readonly declared: string }
  /** The rest of the value has these characters too, so it may be another language. */
  | { readonly cause: 'nesting'; readonly characters: string }
  /** The result would not be read as the same value. */
  | { readonly cause: 'rescan' }
  /** A spreadsheet would run the cell as a formula. */
  | { readonly cause: 'formula' }
  /** The editor, or saving the file, would damage the result. */
  | { readonly cause: 'hazard'; readonly description: string }
  /** The edit removes the document's signature, which the text of a risky edit still needs. */
  | { readonly cause: 'signature' };

export const UNCERTAIN_STRING: Risk = { cause: 'likely' };
export const DAMAGED: Risk = { cause: 'damaged' };
export const LOST_CHARACTER: Risk = { cause: 'lost-character' };
export const IRREGULAR: Risk = { cause: 'irregular' };

export function addRisk<Item extends { readonly risks?: readonly Risk[] | undefined }>(
  item: Item,
  risk: Risk | undefined,
): Item {
  return risk ? { ...item, risks: [...(item.risks ?? []), risk] } : item;
}
