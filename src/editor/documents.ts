import * as vscode from 'vscode';
import type { Scheme } from '../codec/schemes';
import { readSignature, SIGNATURE_LENGTH, type Eol } from '../codec/sidebands';
import type { Place } from '../text/conversion';

/** VS Code keeps a document with more characters than this from extensions. */
export const MAX_DOCUMENT_LENGTH = 50 * 1024 * 1024;

/** The URI scheme of a preview. */
export const PREVIEW_SCHEME = 'mece-preview';

export function eolOf(document: vscode.TextDocument): Eol {
  return document.eol === vscode.EndOfLine.CRLF ? '\r\n' : '\n';
}

export function lengthOf(document: vscode.TextDocument): number {
  return document.offsetAt(document.lineAt(document.lineCount - 1).range.end);
}

/** The scheme that the document's signature names, if it starts with one. */
export function signedScheme(document: vscode.TextDocument): Scheme | undefined {
  return readSignature(document.lineAt(0).text)?.scheme;
}

/** The signature does not hold for a range that takes it in: that text is converted by itself. */
export function placeOf(document: vscode.TextDocument, { start }: vscode.Range): Place {
  const afterSignature = start.line > 0 || start.character >= SIGNATURE_LENGTH;
  return { eol: eolOf(document), signed: afterSignature ? signedScheme(document) : undefined };
}
