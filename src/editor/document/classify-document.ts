// Decides whether a document is entirely MECE, and in which scheme. It combines what the document
// and its settings state with the evidence in its text.
import * as vscode from 'vscode';
import { readSignature, SIGNATURE_LENGTH, type Signature } from '../../codec/format/sidebands';
import {
  isSigned,
  classifyAsProse,
  readAsWhole,
  type Classification,
  type UserSettings,
  type WholeClassification,
} from '../../recognition/classification';
import { classifyText } from '../../recognition/whole-text';
import { chooseSyntax } from '../../syntax/syntaxes';
import { getFileName } from '../disk/uris';
import { getMeceLanguages, getUserSettings } from '../settings';
import { getLazyText, readDocumentStart } from './text';
import { CELL_SCHEME, PREVIEW_SCHEME } from './uri-schemes';
import { getWrittenSpans } from './written';

/** The documents that the user ran Read Document as MECE on. */
const checked = new WeakSet<vscode.TextDocument>();
const checkedChanged = new vscode.EventEmitter<void>();
export const onDidChangeChecked = checkedChanged.event;

export function setChecked(document: vscode.TextDocument, isChecked: boolean): void {
  if (isChecked === checked.has(document)) return;
  if (isChecked) checked.add(document);
  else checked.delete(document);
  checkedChanged.fire();
}

/** Returns how the user has declared the whole document to be MECE, if they have. */
function findStatedReason(
  document: vscode.TextDocument,
): WholeClassification['reason'] | undefined {
  if (getMeceLanguages(document).includes(document.languageId)) return 'language';
  return checked.has(document) ? 'request' : undefined;
}

/** Whether the document itself says that it is MECE: by a signature, or by being a `.mece` file. */
export function declaresMece(document: vscode.TextDocument): boolean {
  if (document.uri.scheme === PREVIEW_SCHEME) return false;
  return (
    !!readDocumentSignature(document) ||
    (document.languageId === 'mece' && !!findStatedReason(document))
  );
}

/**
 * Returns the signature at the start of the document, unless it belongs only to the first value.
 */
export function readDocumentSignature(document: vscode.TextDocument): Signature | undefined {
  const signature = readSignature(readDocumentStart(document, SIGNATURE_LENGTH));
  return signature && isSigned(classifyDocument(document)) ? signature : undefined;
}

/** Caches the classification of each document, with the inputs that it was made from. */
const classified = new WeakMap<
  vscode.TextDocument,
  { inputs: string; user: UserSettings; classification: Classification }
>();

export function classifyDocument(document: vscode.TextDocument): Classification {
  const user = getUserSettings(document);
  if (document.uri.scheme === PREVIEW_SCHEME) return classifyAsProse({ scheme: user.scheme });

  const reason = findStatedReason(document);
  const isScratch = document.isUntitled && document.languageId === 'plaintext';
  const inputs = [document.version, document.languageId, reason].join();
  let latest = classified.get(document);
  if (latest?.inputs !== inputs || latest.user !== user) {
    const text = getLazyText(document);
    // A cell has its notebook's name, but not its syntax.
    const name = document.uri.scheme === CELL_SCHEME ? '' : getFileName(document.uri);
    const syntax = chooseSyntax(text, name, document.languageId);
    const stated: Classification = { ...user, kind: 'strings', syntax, isScratch };
    const classification = classifyText(text, reason ? readAsWhole(stated, reason) : stated);
    latest = { inputs, user, classification };
    classified.set(document, latest);
  }
  return { ...latest.classification, written: getWrittenSpans(document) };
}
