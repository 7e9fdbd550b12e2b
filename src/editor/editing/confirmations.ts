// Questions and messages that keep a conversion from losing anything unnoticed.
import * as vscode from 'vscode';
import type { Losses } from '../../codec/decode/decoder';
import { CELL_SCHEME } from '../document/uri-schemes';
import { ask, notify, type MessageButton } from '../messages';
import { describeLosses } from '../wording/losses';
import type { Replacement } from './apply-edit';
import { breaksQuotes } from './quotes';

/**
 * Asks before going on with text that an editor would damage.
 * @throws CancellationError if the user declines.
 */
export async function confirmHazards(hazards: readonly string[]): Promise<void> {
  if (hazards.length === 0) return;
  await ask(`The result holds ${hazards.join('; and ')}. Use it anyway?`, 'Use Anyway');
}

/**
 * Asks before a result ends the quoted string that it is put into.
 * @throws CancellationError if the user declines.
 */
export async function confirmQuotes(
  document: vscode.TextDocument,
  results: readonly (Replacement & { readonly quote?: string | undefined })[],
): Promise<void> {
  const broken = results.find(
    ({ range, text, quote }) => quote && breaksQuotes(document.getText(range), text, quote),
  );
  if (!broken) return;
  const what = /[\r\n]/.test(broken.text) ? 'a line end' : `the quote ${broken.quote}`;
  await ask(
    `The result would put ${what} into the quoted string on line ${broken.range.start.line + 1}. Use it anyway?`,
    'Use Anyway',
  );
}

/** Describes what saving this document in its encoding would lose of the replacements. */
export async function findHazardsOnSave(
  { encoding, uri }: vscode.TextDocument,
  replacements: readonly Replacement[],
): Promise<string[]> {
  // A cell is saved as part of its notebook, whatever encoding it reports.
  if (uri.scheme === CELL_SCHEME) return [];
  if (encoding.startsWith('utf')) {
    const marked = replacements.some(
      ({ range: { start }, text }) => start.line + start.character === 0 && text[0] === '\ufeff',
    );
    return marked ? ['a leading U+FEFF, which is read back as a byte-order mark'] : [];
  }
  const beyondAscii = replacements.map(({ text }) => text.replace(/[^\x80-\uffff]+/g, '')).join('');
  const sample = [...new Set(beyondAscii)].join('');
  if (!sample) return [];
  const saved = await vscode.workspace.encode(sample, { encoding });
  const kept = (await vscode.workspace.decode(saved, { encoding })) === sample;
  return kept ? [] : [`characters that the file's encoding (${encoding}) lacks and saves as "?"`];
}

export function reportLosses(
  results: readonly { readonly losses?: Losses }[],
  { from, offer }: { from?: string; offer?: MessageButton } = {},
): void {
  const description = describeLosses(results);
  const subject = from === undefined ? 'Decoding' : `Decoding ${from}`;
  if (description) notify('Error', `${subject} ${description}`, offer);
}
