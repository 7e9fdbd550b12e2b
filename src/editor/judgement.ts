// The one judgement of whether a document is MECE, and in which scheme.
import * as vscode from 'vscode';
import { ProfileError } from '../codec';
import { resolveProfile, type ResolvedProfile } from '../codec/profiles';
import { PREVIEW_SCHEME, signedScheme } from './documents';
import { meceLanguages, profileFor } from './settings';

/** The documents that the user ran Check Document on. */
const checked = new WeakSet<vscode.TextDocument>();

export function setChecked(document: vscode.TextDocument, isChecked: boolean): void {
  if (isChecked) checked.add(document);
  else checked.delete(document);
}

/** Whether all of the document is read as MECE. */
export function holdsMece(document: vscode.TextDocument): boolean {
  return (
    document.uri.scheme !== PREVIEW_SCHEME &&
    (checked.has(document) ||
      signedScheme(document) !== undefined ||
      meceLanguages(document).includes(document.languageId))
  );
}

/** Whether the document says so itself, by its language or its signature. */
export function declaresMece(document: vscode.TextDocument): boolean {
  return (
    (document.languageId === 'mece' || signedScheme(document) !== undefined) && holdsMece(document)
  );
}

/** The profile to read with. A bad one is for commands to report; reading falls back quietly. */
export function readingProfile(document: vscode.TextDocument): ResolvedProfile {
  let profile: ResolvedProfile;
  try {
    profile = profileFor(document);
  } catch (error) {
    if (!(error instanceof ProfileError)) throw error;
    profile = resolveProfile();
  }
  return { ...profile, scheme: signedScheme(document) ?? profile.scheme };
}
