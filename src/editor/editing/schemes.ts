// Which scheme a command reads MECE in, where no signature says.
import type * as vscode from 'vscode';
import type { Scheme } from '../../codec/format/schemes';
import { partOf } from '../../codec/strings/chunks';
import { overlap } from '../../recognition/strings';
import { chooseScheme } from '../../recognition/whole';
import { judge } from '../document/judgement';
import { spanOf, textOf } from '../document/text';
import type { Target } from './targets';

/**
 * The recognised string's scheme; else the one that we wrote the text in; else the other scheme,
 * if the evidence is sure of it; else the document's, which is usually the active profile's.
 */
export function findReadingScheme(document: vscode.TextDocument, target: Target): Scheme {
  if (target.scheme) return target.scheme;
  const { scheme, written = [] } = judge(document);
  const span = spanOf(document, target.range);
  const ours = written.find((each) => overlap(each, span));
  const isOurs = ours && (ours.start <= span.start || span.end <= ours.end);
  return isOurs ? ours.scheme : chooseScheme(partOf(textOf(document), span), scheme);
}
