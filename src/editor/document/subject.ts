import type * as vscode from 'vscode';
import type { Subject } from '../../syntax/plan';
import { getEol, getLazyText } from './text';

/** What the planner of edits needs to know of a document. It must not be used after an edit. */
export function getSubject(document: vscode.TextDocument): Subject {
  return { text: getLazyText(document), eol: getEol(document) };
}
