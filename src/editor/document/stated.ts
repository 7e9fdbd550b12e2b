// What a document and its settings say about how it is read, before any evidence is weighed.
import * as vscode from 'vscode';
import { ProfileError } from '../../codec';
import { resolveProfile, type ResolvedProfile } from '../../codec/format/profiles';
import { readSignature, SIGNATURE_LENGTH, type Signature } from '../../codec/format/sidebands';
import type { Judgement } from '../../recognition/judgement';
import type { Place } from '../editing/conversions';
import { meceLanguages, profileFor, type Scope } from '../settings';
import { eolOf, PREVIEW_SCHEME } from './facts';
import { startOf } from './text';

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

export function statedReason(document: vscode.TextDocument): Judgement['reason'] {
  if (document.uri.scheme === PREVIEW_SCHEME) return undefined;
  if (signatureOf(document)) return 'signature';
  if (meceLanguages(document).includes(document.languageId)) return 'language';
  return checked.has(document) ? 'request' : undefined;
}

/** Whether the document says so itself, by its signature or as a `.mece` file. */
export function declaresMece(document: vscode.TextDocument): boolean {
  const reason = statedReason(document);
  return reason === 'signature' || (reason !== undefined && document.languageId === 'mece');
}

export function signatureOf(document: vscode.TextDocument): Signature | undefined {
  return readSignature(startOf(document, SIGNATURE_LENGTH));
}

/** A bad profile is for commands to report; reading falls back quietly. */
export function readingProfile(scope: Scope): ResolvedProfile {
  try {
    return profileFor(scope);
  } catch (error) {
    if (!(error instanceof ProfileError)) throw error;
    return resolveProfile();
  }
}

/** The signature does not hold for a range that takes it in: that text is converted by itself. */
export function placeOf(document: vscode.TextDocument, { start }: vscode.Range): Place {
  const afterSignature = start.line > 0 || start.character >= SIGNATURE_LENGTH;
  return {
    eol: eolOf(document),
    signed: afterSignature ? signatureOf(document) : undefined,
  };
}
