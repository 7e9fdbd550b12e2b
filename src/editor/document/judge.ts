// Decides whether a document is MECE throughout, and in which scheme. It combines what the document
// and its settings state with the evidence in its text.
import * as vscode from 'vscode';
import { readSignature, SIGNATURE_LENGTH, type Signature } from '../../codec/format/sidebands';
import type { Judgement } from '../../recognition/judgement';
import { judgeText } from '../../recognition/whole-text';
import { getMeceLanguages, getProfileOrDefault } from '../settings';
import { getLazyText, readDocumentStart } from './text';
import { PREVIEW_SCHEME } from './uri-schemes';
import { getWrittenSpans } from './written';

/** The documents that the user ran Check Document on. */
const checked = new WeakSet<vscode.TextDocument>();
const checkedChanged = new vscode.EventEmitter<void>();
export const onDidChangeChecked = checkedChanged.event;

export function setChecked(document: vscode.TextDocument, isChecked: boolean): void {
  if (isChecked === checked.has(document)) return;
  if (isChecked) checked.add(document);
  else checked.delete(document);
  checkedChanged.fire();
}

/** Why the document or its settings say that all of it is MECE, if they do. */
function findStatedReason(document: vscode.TextDocument): Judgement['reason'] {
  if (document.uri.scheme === PREVIEW_SCHEME) return undefined;
  if (readDocumentSignature(document)) return 'signature';
  if (getMeceLanguages(document).includes(document.languageId)) return 'language';
  return checked.has(document) ? 'request' : undefined;
}

/** Whether the document itself says that it is MECE: by a signature, or by being a `.mece` file. */
export function declaresMece(document: vscode.TextDocument): boolean {
  const reason = findStatedReason(document);
  return reason === 'signature' || (reason !== undefined && document.languageId === 'mece');
}

export function readDocumentSignature(document: vscode.TextDocument): Signature | undefined {
  return readSignature(readDocumentStart(document, SIGNATURE_LENGTH));
}

/** Caches the judgement of each document, with the inputs that it was made from. */
const judged = new WeakMap<vscode.TextDocument, { inputs: string; judgement: Judgement }>();

export function judgeDocument(document: vscode.TextDocument): Judgement {
  const { scheme } = getProfileOrDefault(document);
  if (document.uri.scheme === PREVIEW_SCHEME) return { scheme };

  const reason = findStatedReason(document);
  const isScratch = document.isUntitled && document.languageId === 'plaintext';
  const inputs = [document.version, scheme.name, reason, isScratch].join();
  let latest = judged.get(document);
  if (latest?.inputs !== inputs) {
    latest = {
      inputs,
      judgement: judgeText(getLazyText(document), { scheme, reason, isScratch }),
    };
    judged.set(document, latest);
  }
  return { ...latest.judgement, written: getWrittenSpans(document) };
}
