// Reads the string that is to be edited from its document, with all that its spelling depends on.
import type * as vscode from 'vscode';
import { Reader } from '../../codec/decode/reader';
import { readSignature } from '../../codec/format/sidebands';
import { READ_BACK_REACH } from '../../codec/rewrite/read-back';
import { declaresMece, judgeDocument } from '../../editor/document/judge';
import { Excerpt, getEol, getLazyText, toRange } from '../../editor/document/text';
import { findReadingScheme, readSurroundingFormats } from '../../editor/editing/convert-targets';
import type { Target } from '../../editor/editing/targets';
import { Refusal } from '../../editor/messages';
import { getProfile } from '../../editor/settings';
import { describeLosses } from '../../editor/wording/losses';
import { readText } from '../../syntax/spelling';
import { getWordDividers } from '../../syntax/words';
import { isInUrlOrPath, StringEditor } from './string-editor';

/** The longest string that can be edited. Every keystroke encodes all of it again. */
const MAX_LENGTH = 50_000;
/** How far on each side of a string the rest of a URL or a path is looked for. */
const URL_REACH = 2000;

/**
 * @param chosen A profile or its name, to encode all of the string with.
 * @throws Refusal if the string cannot be edited without a loss.
 */
export function createStringEditor(
  document: vscode.TextDocument,
  target: Target,
  chosen: unknown,
): StringEditor {
  const { start, end, value } = target;
  const span = { start, end };
  if (span.end - span.start > MAX_LENGTH) {
    throw new Refusal('This is too long for an input box. Select less, or use MECE: Open Decoded.');
  }
  const { text, focus } = new Excerpt(document, toRange(document, span), URL_REACH);
  const form = value?.form ?? {};
  const [before, encoded, after] = [
    text.slice(0, focus.start),
    readText(text.slice(focus.start, focus.end), form),
    text.slice(focus.end),
  ];
  const judgement = judgeDocument(document);
  const isWhole = judgement.kind === 'whole';
  // In ordinary text, only letters and digits that touch the string are read with it, and not
  // those of an escape.
  const [nearLeft, nearRight] = [before.slice(-READ_BACK_REACH), after.slice(0, READ_BACK_REACH)];
  const touching =
    /[\dA-Za-z]*$/.exec(before.slice(-200).replace(getWordDividers(form), ' '))?.[0] ?? '';
  const left = isWhole ? nearLeft : touching.slice(-READ_BACK_REACH);
  const right = isWhole ? nearRight : nearRight.replace(/[^\dA-Za-z][^]*$/, '');
  const signed =
    readSignature(encoded) ??
    readSurroundingFormats(document)(span).signed ??
    (isWhole ? undefined : readSignature(touching));
  const { scheme, content } = signed ?? {
    scheme: findReadingScheme(getLazyText(document), target, judgement),
    content: 'text',
  };
  if (
    [left.length, left.length + encoded.length].some((at) =>
      Reader.of(scheme).splitsSequenceAt(left + encoded + right, at),
    )
  ) {
    throw new Refusal(
      'The selection starts or ends inside a sequence. Select all of that sequence.',
    );
  }
  const profile = getProfile(document, chosen);
  const editor = new StringEditor({
    span,
    encoded,
    surroundings: { left, right, scheme, content },
    active: profile,
    chosen: chosen === undefined ? undefined : profile,
    keepsScheme: Boolean(isWhole || left + right),
    eol: getEol(document),
    file: declaresMece(document) && judgement.scheme === scheme ? getLazyText(document) : undefined,
    isInUrl: !isWhole && isInUrlOrPath(before, after),
  });
  const losses = describeLosses([editor]);
  if (losses)
    throw new Refusal(`An edit would lose part of this text, so fix it first. Decoding ${losses}`);
  return editor;
}
