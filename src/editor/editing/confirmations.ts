// Questions and messages that keep a conversion from losing anything unnoticed.
import * as vscode from 'vscode';
import type { Losses } from '../../codec/decode/decoder';
import type { Edit } from '../../codec/rewrite/read-back';
import type { Doubt, PlannedEdit } from '../../syntax/plan';
import { CELL_SCHEME } from '../document/uri-schemes';
import { ask, notify, type MessageButton } from '../messages';
import { describeLosses } from '../wording/losses';

/**
 * Asks before going on with text that an editor would damage.
 * @throws CancellationError if the user declines.
 */
export async function confirmHazards(hazards: readonly string[]): Promise<void> {
  if (hazards.length === 0) return;
  await ask(`The result holds ${hazards.join('; and ')}. Use it anyway?`, 'Use Anyway');
}

/**
 * Asks before a result is put where it may not be read as it is meant.
 * @throws CancellationError if the user declines.
 */
export async function confirmSpelling(
  document: vscode.TextDocument,
  edits: readonly PlannedEdit[],
): Promise<void> {
  const nameLine = ({ start }: PlannedEdit): string =>
    `line ${document.positionAt(start).line + 1}`;
  const doubted = edits.find(({ doubt }) => doubt);
  if (doubted?.doubt)
    await ask(
      `${describeDoubt(doubted.doubt, nameLine(doubted))}, so the file may be read differently afterwards. Use the result anyway?`,
      'Use Anyway',
    );
  const formula = edits.find(({ isFormula }) => isFormula);
  if (formula)
    await ask(
      `A spreadsheet would run the cell on ${nameLine(formula)} as a formula. Use the result anyway?`,
      'Use Anyway',
    );
}

function describeDoubt(doubt: Doubt, line: string): string {
  switch (doubt.cause) {
    case 'spelling':
      return `There is no sure way to spell ${nameCharacters(doubt.characters)} on ${line}`;
    case 'encoding':
      return `There is no sure way to spell "${doubt.characters}" on ${line}: the file declares the encoding ${doubt.declared}, and the editor uses another`;
    case 'nesting':
      return `There is no sure way to spell ${nameCharacters(doubt.characters)} on ${line}: the rest of its value may be code or a template`;
    case 'rescan':
      return `There is no sure way to spell the result on ${line}: it would not stay apart from the text beside it`;
  }
}

function nameCharacters(characters: string): string {
  if (/^[\r\n]+$/.test(characters)) return `a line end (${characters})`;
  if (/^["'`]$/.test(characters)) return `the quote ${characters}`;
  return (
    { '': 'an empty value', ' ': 'a space', '\t': 'a tab (\t)', '\\': 'a backslash (\\)' }[
      characters
    ] ?? `"${characters}"`
  );
}

/** Lists the characters of the texts that the document's encoding lacks, and saves as `?`. */
export async function listUnsavable(
  { encoding, uri }: vscode.TextDocument,
  texts: readonly { readonly text: string }[],
): Promise<string[]> {
  // A cell is saved as part of its notebook, whatever encoding it reports.
  if (uri.scheme === CELL_SCHEME || encoding.startsWith('utf')) return [];
  const beyondAscii = texts.map(({ text }) => text.replace(/[^\x80-\uffff]+/g, '')).join('');
  const sample = [...new Set(beyondAscii)];
  if (sample.length === 0) return [];
  const saved = await vscode.workspace.encode(sample.join(''), { encoding });
  const kept = await vscode.workspace.decode(saved, { encoding });
  return sample.filter((character) => !kept.includes(character));
}

/** Describes what saving this document in its encoding would lose of the edits. */
export async function findHazardsOnSave(
  document: vscode.TextDocument,
  edits: readonly Edit[],
): Promise<string[]> {
  const { encoding, uri } = document;
  if ((await listUnsavable(document, edits)).length > 0)
    return [`characters that the file's encoding (${encoding}) lacks and saves as "?"`];
  const isMarked = edits.some(({ start, text }) => start === 0 && text[0] === '\ufeff');
  return isMarked && uri.scheme !== CELL_SCHEME
    ? ['a leading U+FEFF, which is read back as a byte-order mark']
    : [];
}

export function reportLosses(
  results: readonly { readonly losses?: Losses }[],
  { from, offer }: { from?: string; offer?: MessageButton } = {},
): void {
  const description = describeLosses(results);
  const subject = from === undefined ? 'Decoding' : `Decoding ${from}`;
  if (description) notify('Error', `${subject} ${description}`, offer);
}
