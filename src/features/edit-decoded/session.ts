// Finds the string that Edit Decoded acts on, and finds it again after the document has changed.
import { runToEnd, type Steps } from '../../text/steps';
import { DECODE } from '../../conversion/conversions';
import type { Source } from '../../conversion/source';
import type { Target } from '../../conversion/target';
import { listAtSelections } from '../../conversion/targets/selections';
import { widenToValues } from '../../conversion/warnings/partial-values';
import { isDocumentReadOnly } from '../../editor/disk/read-only';
import { declaresMece } from '../../editor/document/classify-document';
import { readSource } from '../../editor/document/read-source';
import type { Tracker } from '../../editor/document/tracker';
import { DocumentChangedError, hasChanged, noteVersion } from '../../editor/document/version';
import { readCarets, toSelection } from '../../editor/editing/carets';
import type { Snapshot } from '../../editor/editing/snapshot';
import { Refusal } from '../../editor/messages';
import { runWithProgress } from '../../editor/progress';
import { StringEditor } from './string-editor';

/** What the user has asked to edit. */
export interface EditRequest {
  /** Has exactly one selection. */
  readonly snapshot: Snapshot;
  /** A profile or its name, if the user has chosen one. */
  readonly chosen?: unknown;
  /** True to edit the whole value at the cursor, even if only part of it was recognised. */
  readonly editsWholeValue?: boolean;
}

/** A string that is being edited, in one version of its document. */
export interface Session extends EditRequest {
  readonly source: Source;
  readonly target: Target;
  readonly editor: StringEditor;
  /** The words with sequences that remain in the rest of the string's value. */
  readonly remainingWords: readonly string[];
}

/** @throws Refusal if there is nothing that can be edited. */
export async function startSession(request: EditRequest): Promise<Session> {
  const { snapshot, chosen, editsWholeValue } = request;
  const { document } = snapshot;
  if (await isDocumentReadOnly(document))
    throw new Refusal('This document is read-only, so it cannot be edited.');
  const source = readSource(document, chosen);

  function* findTarget(): Steps<Pick<Session, 'target' | 'remainingWords'>> {
    const targets = yield* listAtSelections(source, yield* readCarets(snapshot), 'mece');
    if (targets.length === 0)
      throw new Refusal(
        'There is nothing to edit. Select some MECE, or put the cursor in an encoded string.',
      );
    // The chosen profile is for the new text, so the rest of the value is read without it.
    const withoutProfile = { ...source, chosen: undefined, profileError: undefined };
    const widened = yield* widenToValues({ source: withoutProfile, targets, conversion: DECODE });
    return editsWholeValue && widened
      ? { target: widened.targets[0], remainingWords: [] }
      : { target: targets[0], remainingWords: widened?.words ?? [] };
  }
  const found = await runWithProgress('Reading', snapshot, findTarget());
  return { ...request, ...found, source, editor: createEditor(snapshot, source, found.target) };
}

function createEditor({ document }: Snapshot, source: Source, target: Target): StringEditor {
  const findLine = (offset: number): number => document.positionAt(offset).line + 1;
  return new StringEditor(source, target, declaresMece(document), findLine);
}

/** Returns a session for the same string with another profile, which may decode it differently. */
export function changeProfile(session: Session, chosen: unknown): Session {
  const { snapshot, target } = session;
  const source = readSource(snapshot.document, chosen);
  return { ...session, chosen, source, editor: createEditor(snapshot, source, target) };
}

/**
 * Finds the string in the document as it is now.
 * @param tracker Has followed the document since the session started.
 * @throws DocumentChangedError if the string itself has changed.
 */
export async function findAgain(first: Session, tracker: Tracker): Promise<Session> {
  const { snapshot, target, editor } = first;
  const { document } = snapshot;
  if (!hasChanged(snapshot)) return first;
  const span = runToEnd(tracker.move([target])).at(0);
  if (!span || document.isClosed) throw new DocumentChangedError();
  const end = snapshot.selections[0].isEmpty ? span.start : span.end;
  const selections = [toSelection(document, { start: span.start, end })];
  const now = await startSession({
    ...first,
    snapshot: { ...snapshot, ...noteVersion(document), selections },
  });
  if (now.editor.encoded !== editor.encoded) throw new DocumentChangedError();
  return now;
}
