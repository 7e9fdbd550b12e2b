// Decides whether a document is MECE throughout, and in which scheme. It combines what the document
// and its settings state with the evidence in its text.
import * as vscode from 'vscode';
import type { Steps } from '../../codec/steps';
import type { Judgement } from '../../recognition/judgement';
import { judgeText } from '../../recognition/whole-text';
import { PREVIEW_SCHEME } from './facts';
import { findStatedReason, getProfileOrDefault } from './stated';
import { getLazyText } from './text';
import { getWrittenSpans } from './written';

const LINES_PER_STEP = 5000;

/** Caches the judgement of each document, with the inputs that it was made from. */
const judged = new WeakMap<
  vscode.TextDocument,
  { version: number; facts: string; judgement: Judgement }
>();

export function judgeDocument(document: vscode.TextDocument): Judgement {
  const { scheme } = getProfileOrDefault(document);
  if (document.uri.scheme === PREVIEW_SCHEME) return { scheme };

  const reason = findStatedReason(document);
  const isScratch = document.isUntitled && document.languageId === 'plaintext';
  const facts = [document.version, scheme.name, reason, isScratch].join();
  let latest = judged.get(document);
  if (latest?.facts !== facts) {
    latest = {
      version: document.version,
      facts,
      judgement: judgeText(getLazyText(document), { scheme, reason, isScratch }),
    };
    judged.set(document, latest);
  }
  return { ...latest.judgement, written: getWrittenSpans(document) };
}

/** Warms VS Code's table of line offsets in steps, so that `judgeDocument` does not block on it. */
export function* prepareToJudge(document: vscode.TextDocument): Steps<void> {
  if (judged.get(document)?.version === document.version) return;
  // VS Code computes an offset by adding up the lengths of all the lines before it, and caches the
  // sums.
  for (let line = 0; line < document.lineCount; line += LINES_PER_STEP) {
    document.offsetAt(new vscode.Position(line, 0));
    yield 0;
  }
}
