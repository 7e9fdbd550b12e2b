// Keeps a conversion from losing anything in silence.
import * as vscode from 'vscode';
import type { Converted } from '../text/conversion';
import { count } from '../text/numbers';
import type { Replacement } from './edit';
import { ask, tell, type Offer } from './messages';

/**
 * Asks before going on with text that an editor would damage.
 * @throws CancellationError if the user declines.
 */
export async function confirmDamage(damage: readonly string[]): Promise<void> {
  if (damage.length === 0) return;
  await ask(`The result holds ${damage.join('; and ')}. Use it anyway?`, 'Use Anyway');
}

/** Describes what saving this document in its encoding would lose of the replacements. */
export async function findDamageOnSave(
  { encoding }: vscode.TextDocument,
  replacements: readonly Replacement[],
): Promise<string[]> {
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

export function reportDiscarded(
  results: readonly Pick<Converted, 'discarded'>[],
  { from, offer }: { from?: string; offer?: Offer } = {},
): void {
  const discarded = results.reduce((sum, result) => sum + result.discarded, 0);
  if (discarded === 0) return;
  const subject = from === undefined ? 'Decoding' : `Decoding ${from}`;
  tell('Warning', `${subject} discarded ${count(discarded, 'invalid sequence')}.`, offer);
}
