// Chooses the scheme in which a command reads MECE that has no signature.
import type * as vscode from 'vscode';
import type { Scheme } from '../../codec/format/schemes';
import { sliceLazily } from '../../codec/strings/chunks';
import { overlap } from '../../recognition/strings';
import { chooseScheme } from '../../recognition/whole-text';
import { judgeDocument } from '../document/judge';
import { getLazyText, toSpan } from '../document/text';
import type { Target } from './targets';

/**
 * Takes the first that applies: the scheme of the recognised string; the scheme in which the
 * extension wrote the text; the other scheme, if the evidence for it is strong; the document's
 * scheme.
 */
export function findReadingScheme(document: vscode.TextDocument, target: Target): Scheme {
  if (target.scheme) return target.scheme;
  const { scheme, written = [] } = judgeDocument(document);
  const span = toSpan(document, target.range);
  const ours = written.find((each) => overlap(each, span));
  const isOurs = ours && (ours.start <= span.start || span.end <= ours.end);
  return isOurs ? ours.scheme : chooseScheme(sliceLazily(getLazyText(document), span), scheme);
}
