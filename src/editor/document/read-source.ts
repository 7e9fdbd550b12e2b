import type * as vscode from 'vscode';
import type { Source } from '../../conversion/source';
import { getProfile, readActiveProfile } from '../settings';
import { classifyDocument, readDocumentSignature } from './classify-document';
import { getEol, getLazyText } from './text';

/**
 * @param chosen A profile or its name, if the user has named one.
 * @throws ProfileError if the chosen profile is invalid.
 */
export function readSource(document: vscode.TextDocument, chosen?: unknown): Source {
  return {
    text: getLazyText(document),
    classification: classifyDocument(document),
    eol: getEol(document),
    encoding: document.encoding,
    signature: readDocumentSignature(document),
    ...readActiveProfile(document),
    chosen: chosen === undefined ? undefined : getProfile(document, chosen),
  };
}
