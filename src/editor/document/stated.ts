// What a document and its settings say about how it is read, before any evidence is weighed.
import * as vscode from 'vscode';
import { ProfileError } from '../../codec/errors';
import { resolveProfile, type ResolvedProfile } from '../../codec/format/profiles';
import { readSignature, SIGNATURE_LENGTH, type Signature } from '../../codec/format/sidebands';
import type { Judgement } from '../../recognition/judgement';
import type { SurroundingFormat } from '../editing/conversions';
import { getMeceLanguages, getProfile, type Scope } from '../settings';
import { getEol, PREVIEW_SCHEME } from './facts';
import { readDocumentStart } from './text';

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

export function findStatedReason(document: vscode.TextDocument): Judgement['reason'] {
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

/** The active profile, or `default` if the setting is bad. Only commands report a bad profile. */
export function getProfileOrDefault(scope: Scope): ResolvedProfile {
  try {
    return getProfile(scope);
  } catch (error) {
    if (!(error instanceof ProfileError)) throw error;
    return resolveProfile();
  }
}

/**
 * The line end and signature that apply to a range. A range that includes the signature is
 * converted as a text of its own, so the document's signature does not apply to it.
 */
export function getSurroundingFormat(
  document: vscode.TextDocument,
  { start }: vscode.Range,
): SurroundingFormat {
  const afterSignature = start.line > 0 || start.character >= SIGNATURE_LENGTH;
  return {
    eol: getEol(document),
    signed: afterSignature ? readDocumentSignature(document) : undefined,
  };
}
