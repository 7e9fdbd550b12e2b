import type * as vscode from 'vscode';
import type { Subject } from '../../syntax/plan';
import { judgeDocument } from './judge';
import { getEol, getLazyText } from './text';

/** What the planner of edits needs to know of a document. It must not be used after an edit. */
export function getSubject(document: vscode.TextDocument): Subject {
  const { syntax } = judgeDocument(document);
  return {
    text: getLazyText(document),
    syntax,
    eol: getEol(document),
    encoding: document.encoding,
  };
}
