// Puts what is stated about a document together with the evidence in its text.
import * as vscode from 'vscode';
import type { Steps } from '../../codec/steps';
import type { Judgement } from '../../recognition/judgement';
import { judgeText } from '../../recognition/whole';
import { PREVIEW_SCHEME } from './facts';
import { readingProfile, statedReason } from './stated';
import { textOf } from './text';
import { writtenIn } from './written';

const LINES_PER_STEP = 5000;

/** The latest judgement of each document, and the facts that it rests on. */
const judged = new WeakMap<
  vscode.TextDocument,
  { version: number; facts: string; judgement: Judgement }
>();

export function judge(document: vscode.TextDocument): Judgement {
  const { scheme } = readingProfile(document);
  if (document.uri.scheme === PREVIEW_SCHEME) return { scheme };

  const reason = statedReason(document);
  const isScratch = document.isUntitled && document.languageId === 'plaintext';
  const facts = [document.version, scheme.name, reason, isScratch].join();
  let latest = judged.get(document);
  if (latest?.facts !== facts) {
    latest = {
      version: document.version,
      facts,
      judgement: judgeText(textOf(document), { scheme, reason, isScratch }),
    };
    judged.set(document, latest);
  }
  return { ...latest.judgement, written: writtenIn(document) };
}

/** Does in steps what would make `judge` take longer than a frame. */
export function* prepareToJudge(document: vscode.TextDocument): Steps<void> {
  if (judged.get(document)?.version === document.version) return;
  // For an offset, VS Code adds up the lengths of all lines that it has not added up yet.
  for (let line = 0; line < document.lineCount; line += LINES_PER_STEP) {
    document.offsetAt(new vscode.Position(line, 0));
    yield 0;
  }
}
