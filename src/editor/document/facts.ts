import * as vscode from 'vscode';
import type { Eol } from '../../codec/format/sidebands';

/** VS Code hides a document with more characters than this from extensions. */
export const MAX_DOCUMENT_LENGTH = 50 * 1024 * 1024;

/** The URI schemes of a preview, a decoded view and a notebook cell. */
export const PREVIEW_SCHEME = 'mece-preview';
export const VIEW_SCHEME = 'mece-decoded';
export const CELL_SCHEME = 'vscode-notebook-cell';

export function getEol(document: vscode.TextDocument): Eol {
  return document.eol === vscode.EndOfLine.CRLF ? '\r\n' : '\n';
}
