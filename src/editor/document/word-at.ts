// The encoded word at a position, and a way to name it in a link.
import * as vscode from 'vscode';
import { marksIn } from '../../codec/decode/marks';
import type { Scheme } from '../../codec/format/schemes';
import { SIGNATURE_LENGTH } from '../../codec/format/sidebands';
import { encodedWordAt, schemeOfWord } from '../../recognition/words';
import { snapshotFor, type Snapshot } from '../editing/targets';
import { Refusal } from '../messages';
import { judgeSpot, signatureOf } from './judgement';
import { Excerpt } from './text';

/** A longer word is a whole text, which Open Decoded is for. */
const MAX_REACH = 20_000;

export interface Word {
  readonly range: vscode.Selection;
  readonly scheme: Scheme;
}

export function findWord(document: vscode.TextDocument, position: vscode.Position): Word {
  const at = document.offsetAt(position);
  const spot = judgeSpot(document, at);
  // A cursor may stand just after what was written.
  const { scheme, known } = spot.known || at === 0 ? spot : judgeSpot(document, at - 1);
  // The document's signature is no part of its first word.
  const within =
    signatureOf(document) && at >= SIGNATURE_LENGTH
      ? { start: SIGNATURE_LENGTH, end: Infinity }
      : known;
  const excerpt = new Excerpt(document, new vscode.Range(position, position), MAX_REACH, within);
  const { text, focus } = excerpt;
  const word = encodedWordAt(text, focus.start, known && marksIn(text, scheme));
  if (Math.max(focus.start - word.start, word.end - focus.start) >= MAX_REACH) {
    throw new Refusal('This word is too long. Select a part of it, or use MECE: Open Decoded.');
  }
  const { start, end } = excerpt.rangeOf(word);
  return {
    range: new vscode.Selection(start, end),
    scheme: (known ? undefined : schemeOfWord(text, focus.start)) ?? scheme,
  };
}

/** Numbers alone, so that nothing of the user's gets into a link. */
export type WordLink = [document: number, version: number, offset: number];

const ids = new WeakMap<vscode.TextDocument, number>();
let lastId = 0;

export function linkTo(document: vscode.TextDocument, position: vscode.Position): WordLink {
  const id = ids.get(document) ?? ++lastId;
  ids.set(document, id);
  return [id, document.version, document.offsetAt(position)];
}

export async function followLink([id, version, offset]: WordLink): Promise<{
  snapshot: Snapshot;
  word: Word;
}> {
  const document = vscode.workspace.textDocuments.find((open) => ids.get(open) === id);
  if (document?.version !== version)
    throw new Refusal('The text has changed since, so nothing was done.');
  const word = findWord(document, document.positionAt(offset));
  return { snapshot: { ...(await snapshotFor(document)), version }, word };
}
