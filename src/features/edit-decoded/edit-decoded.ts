import * as vscode from 'vscode';
import { ChunkDecoder } from '../../codec/decode/decoder';
import { linesOf } from '../../codec/decode/lines';
import { FRAGILE } from '../../codec/file/file';
import { adjust } from '../../codec/format/profiles';
import type { Scheme } from '../../codec/format/schemes';
import { readSignature } from '../../codec/format/sidebands';
import { changesBetween } from '../../codec/rewrite/changes';
import { layoutOf } from '../../codec/rewrite/layout';
import { rewrite, sampleOf, type Style } from '../../codec/rewrite/rewrite';
import { profileOf } from '../../codec/rewrite/style';
import { finish } from '../../codec/steps';
import { fieldOf, registerCommand } from '../../editor/command';
import {
  declaresMece,
  judgeSpot,
  readingScheme,
  signatureOf,
} from '../../editor/document/judgement';
import { spanOf, textOf } from '../../editor/document/text';
import { findWord, followLink, type Word, type WordLink } from '../../editor/document/word-at';
import { encoderFor } from '../../editor/editing/conversions';
import { assertUnchanged } from '../../editor/editing/edit';
import { fitInto } from '../../editor/editing/fit';
import { writeResults } from '../../editor/editing/results';
import { activeSnapshot, type Snapshot } from '../../editor/editing/targets';
import { Refusal } from '../../editor/messages';
import { profileFor } from '../../editor/settings';
import { label } from '../../editor/wording/literal';
import { describeLosses } from '../../editor/wording/losses';
import { readSpelt, spellOut } from './spelling';

/** Each key encodes all of it again, and an input box is no place for more. */
const MAX_LENGTH = 50_000;
const PREVIEW_LENGTH = 300;

export function registerEditDecoded(): vscode.Disposable {
  return vscode.Disposable.from(
    registerCommand('mece.editDecoded', async (argument: unknown) => {
      const snapshot = activeSnapshot();
      const text = fieldOf('text', argument);
      if (text !== undefined && typeof text !== 'string')
        throw new Refusal('"text" must be a string.');
      await edit(snapshot, targetIn(snapshot), text);
    }),
    registerCommand('_mece.editWord', async (...link: WordLink) => {
      const { snapshot, word } = await followLink(link);
      await edit(snapshot, word);
    }),
  );
}

function targetIn({ document, editor: { selection } }: Snapshot): Word {
  const word = selection.isEmpty
    ? findWord(document, selection.active)
    : { range: selection, scheme: judgeSpot(document, document.offsetAt(selection.start)).scheme };
  if (!word.range.isEmpty) return word;
  throw new Refusal(
    'There is nothing to edit. Select some MECE, or put the cursor in an encoded word.',
  );
}

async function edit(snapshot: Snapshot, word: Word, given?: string): Promise<void> {
  const { document } = snapshot;
  const { range } = word;
  const { start, end } = spanOf(document, range);
  if (end - start > MAX_LENGTH)
    throw new Refusal('This is too long for an input box. Select less, or use MECE: Open Decoded.');
  const encoded = document.getText(range);
  const { scheme } = readSignature(encoded) ?? word;
  const decoder = new ChunkDecoder(scheme);
  const before = decoder.write(encoded, true);
  const losses = describeLosses([decoder]);
  if (losses)
    throw new Refusal(`An edit would lose part of this text, so fix it first. Decoding ${losses}`);

  const style = styleOf(document, encoded, scheme);
  const encodedFor = (after: string): string => {
    const text = finish(rewrite(encoded, before, finish(changesBetween(before, after)), style));
    const needsSignature = style.profile.signature === 'before-digit' && /^\d/.test(text);
    return fitInto(
      document,
      range,
      needsSignature ? encoderFor({ profile: style.profile, eol: '\n' }).write(after, true) : text,
      scheme,
    );
  };
  const after = given ?? (await askForText(before, encodedFor));
  assertUnchanged(snapshot);
  if (after !== before)
    await writeResults(snapshot, [{ range, text: encodedFor(after), scheme }], 'select');
}

function styleOf(document: vscode.TextDocument, encoded: string, scheme: Scheme): Style {
  // A document that is MECE throughout tells more of its profile than one word does.
  const isPart = declaresMece(document) && readingScheme(document) === scheme;
  const sample = isPart ? sampleOf(textOf(document), scheme) : encoded;
  const profile = profileOf(
    sample,
    scheme,
    profileFor(document),
    isPart && !!signatureOf(document),
  );
  // Escaped, a line end cannot end the string that it is in, or be converted to the document's.
  const keepsLineEnds = profile.kept.has(0x0a) && linesOf(`${encoded}.`, scheme).length > 1;
  const layout = layoutOf(encoded.includes('\n') ? sample : '', scheme, 0, false);
  return { profile: keepsLineEnds ? profile : adjust(profile, { escape: FRAGILE }), layout };
}

/** @throws CancellationError if the user leaves without pressing Enter. */
async function askForText(text: string, encodedFor: (text: string) => string): Promise<string> {
  const box = vscode.window.createInputBox();
  const showResult = (value: string): void => {
    const encoded = encodedFor(readSpelt(value));
    const message =
      encoded.length > PREVIEW_LENGTH ? `${encoded.slice(0, PREVIEW_LENGTH)}…` : encoded;
    box.validationMessage = {
      message: label(message || '(nothing)'),
      severity: vscode.InputBoxValidationSeverity.Info,
    };
  };
  // A click elsewhere must not throw away what has been typed.
  Object.assign(box, { title: 'Edit Decoded', value: spellOut(text), ignoreFocusOut: true });
  showResult(box.value);
  box.onDidChangeValue(showResult);
  return new Promise<string>((resolve, reject) => {
    box.onDidAccept(() => resolve(readSpelt(box.value)));
    box.onDidHide(() => reject(new vscode.CancellationError()));
    box.show();
  }).finally(() => box.dispose());
}
