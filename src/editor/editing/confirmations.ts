// Asks the user before a conversion that could lose or damage text.
import * as vscode from 'vscode';
import { addRisk, type Risk } from '../../conversion/risks';
import type { PlannedEdit } from '../../conversion/serialize-changes';
import { CELL_SCHEME } from '../document/uri-schemes';
import { ask } from '../messages';
import { describeRisk } from '../wording/risk-messages';

/**
 * Asks before going on with text that an editor would damage.
 * @throws CancellationError if the user declines.
 */
export async function confirmHazards(hazards: readonly string[]): Promise<void> {
  if (hazards.length === 0) return;
  await ask(`The result contains ${hazards.join('; and ')}. Use it anyway?`, 'Use Anyway');
}

/**
 * Asks before risky edits are made. Each cause is named once, with the first line that has it.
 * @throws CancellationError if the user declines.
 */
export async function confirmRisks(
  document: vscode.TextDocument,
  edits: readonly PlannedEdit[],
): Promise<void> {
  const questions = new Map<Risk['cause'], string | undefined>();
  const hazards = new Set<string>();
  for (const { start, risks } of edits) {
    for (const risk of risks ?? []) {
      if (risk.cause === 'hazard') hazards.add(risk.description);
      else if (!questions.has(risk.cause))
        questions.set(risk.cause, describeRisk(risk, document.positionAt(start).line + 1));
    }
  }
  const sentences = [...questions.values()].filter((sentence) => sentence !== undefined);
  if (sentences.length > 0)
    await ask(`${sentences.join(' ')} Use the result anyway?`, 'Use Anyway');
  await confirmHazards([...hazards]);
}

/** Flags the edits that would lose characters when the document is saved in its encoding. */
export async function flagUnsavable(
  document: vscode.TextDocument,
  edits: readonly PlannedEdit[],
): Promise<readonly PlannedEdit[]> {
  // A cell is saved as part of its notebook, whatever encoding it reports.
  if (document.uri.scheme === CELL_SCHEME) return edits;
  const unsavable = await listUnsavable(document.encoding, edits);
  const addsByteOrderMark = ({ start, text }: PlannedEdit): boolean =>
    start === 0 && text[0] === '\ufeff';
  if (unsavable.size === 0 && !edits.slice(0, 1).some(addsByteOrderMark)) return edits;

  const lacking = `characters that would be saved as "?", because the file's encoding (${document.encoding}) does not support them`;
  const byteOrderMark =
    'a leading U+FEFF, which would be read as a byte-order mark when the file is reopened';
  return edits.map((edit) => {
    const isLacking = listBeyondAscii(edit.text).some((character) => unsavable.has(character));
    if (!isLacking && !addsByteOrderMark(edit)) return edit;
    const description = isLacking ? lacking : byteOrderMark;
    return addRisk({ ...edit, safePart: undefined }, { cause: 'hazard', description });
  });
}

/** Returns the characters in the edits that the encoding cannot represent. */
async function listUnsavable(
  encoding: string,
  edits: readonly PlannedEdit[],
): Promise<Set<string>> {
  if (encoding.startsWith('utf')) return new Set();
  const sample = listBeyondAscii(edits.map(({ text }) => text).join(''));
  const saved = await vscode.workspace.encode(sample.join(''), { encoding });
  const kept = await vscode.workspace.decode(saved, { encoding });
  return new Set(sample.filter((character) => !kept.includes(character)));
}

function listBeyondAscii(text: string): string[] {
  return [...new Set(text.replace(/[^\x80-\uffff]+/g, ''))];
}
