// Encode and Decode from the clipboard.
import * as vscode from 'vscode';
import { splitIntoLines } from '../../codec/decode/lines';
import type { Scheme } from '../../codec/format/schemes';
import { readSignature, SIGNATURE_LENGTH } from '../../codec/format/sidebands';
import type { Steps } from '../../text/steps';
import type { Span } from '../../text/span';
import { chooseProfile } from '../../conversion/choose-profile';
import { convertTargets, type Conversion, type Request } from '../../conversion/conversions';
import type { Source } from '../../conversion/source';
import { convertInPlace } from '../../editor/editing/commit';
import { recallCopy } from '../../editor/editing/copy';
import { describeLoss } from '../../editor/editing/report';
import type { Snapshot } from '../../editor/editing/snapshot';
import { Refusal } from '../../editor/messages';
import { getSettings } from '../../editor/settings';

/** @param profile A profile or its name, in place of the active one. */
export async function paste(
  snapshot: Snapshot,
  conversion: Conversion,
  profile: unknown,
): Promise<void> {
  const clipboard = await vscode.env.clipboard.readText();
  if (!clipboard)
    throw new Refusal('The clipboard contains no text, so there is nothing to paste.');
  const isDecoding = conversion.reads === 'mece';

  function* read(source: Source, selections: readonly Span[]): Steps<Request> {
    const all = { ...selections[0], input: clipboard, scheme: recallCopy(clipboard)?.scheme };
    const scheme = isDecoding ? chooseProfile(source, all, 'mece').profile.scheme : undefined;
    if (isDecoding) {
      const decoded = yield* convertTargets({ source, targets: [all], conversion });
      const nothing = 'The clipboard decodes to nothing, so there is nothing to paste.';
      if (!decoded[0].text) throw new Refusal(`${nothing} ${describeLoss(decoded)}`.trim());
    }
    const pieces = splitAmongCursors(clipboard, selections.length, snapshot.document, scheme);
    const targets = selections.map((selection, index) => ({
      ...selection,
      input: pieces ? pieces[index] : clipboard,
      // What Encode to Clipboard has copied is known to be MECE, however short it is.
      scheme: scheme ?? all.scheme,
      cursors: [selection.start],
    }));
    return { source, targets, conversion };
  }
  await convertInPlace(snapshot, { read, profile, onRisk: 'ask', placement: 'cursor-after' });
}

/**
 * Returns one piece for each cursor, or undefined if every cursor gets the whole clipboard.
 * @param scheme The clipboard's scheme, if it is being decoded.
 */
function splitAmongCursors(
  clipboard: string,
  cursors: number,
  document: vscode.TextDocument,
  scheme: Scheme | undefined,
): readonly string[] | undefined {
  if (cursors === 1) return undefined;
  const copied = recallCopy(clipboard)?.pieces;
  if (copied?.length === cursors) return copied;
  const mode = getSettings('editor', document).get('multiCursorPaste');
  const lines = mode === 'full' ? [] : splitIntoLines(clipboard, scheme);
  if (lines.length !== cursors) return undefined;
  // A signature on the clipboard's first line applies to its other lines too.
  const signature = scheme && readSignature(clipboard) ? clipboard.slice(0, SIGNATURE_LENGTH) : '';
  return lines.map((line) => (readSignature(line) ? line : signature + line));
}
