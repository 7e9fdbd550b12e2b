// Runs a conversion on a command's targets.
import type * as vscode from 'vscode';
import type { Scheme } from '../../codec/format/schemes';
import { SIGNATURE_LENGTH } from '../../codec/format/sidebands';
import { asPartOf, type Steps } from '../../codec/steps';
import { overlap } from '../../codec/strings/span';
import { chooseScheme } from '../../recognition/whole-text';
import { judgeDocument, readDocumentSignature } from '../document/judge';
import { getEol, toSpan } from '../document/text';
import { runWhileUnchanged } from '../document/version';
import { withProgress } from '../progress';
import { getProfile } from '../settings';
import type { Context, Conversion, Converted, SurroundingFormat } from './conversions';
import { readTarget, type InputKind, type Snapshot, type Target } from './targets';

export interface Result extends Converted, Pick<Target, 'range' | 'value'> {}

/** A target, with all that its conversion depends on. */
export interface Job extends Target {
  readonly context: Context;
}

/**
 * @param chosen The command's `profile` argument. Without one, the scheme of MECE input is
 * detected.
 * @throws ProfileError
 */
export function planJobs(
  document: vscode.TextDocument,
  targets: readonly Target[],
  reading: InputKind,
  chosen?: unknown,
): Job[] {
  const profile = getProfile(document, chosen);
  const keepsScheme = reading === 'plain' || chosen !== undefined;
  return targets.map((target) => {
    const scheme = keepsScheme ? profile.scheme : findReadingScheme(document, target);
    return {
      ...target,
      context: { profile: { ...profile, scheme }, ...getSurroundingFormat(document, target.range) },
    };
  });
}

export function convertRanges(
  snapshot: Snapshot,
  jobs: readonly Job[],
  conversion: Conversion,
): Promise<Result[]> {
  const { document } = snapshot;
  function* convertAll(): Steps<Result[]> {
    const results: Result[] = [];
    for (const job of jobs) {
      const { range, value, context } = job;
      const steps = conversion(readTarget(document, job), context, document.offsetAt(range.start));
      results.push({ range, value, ...(yield* asPartOf(steps, results.length, jobs.length)) });
      yield results.length / jobs.length;
    }
    return results;
  }
  return withProgress('Converting', (pause) => runWhileUnchanged(snapshot, convertAll(), pause));
}

/**
 * The line end and signature that apply to a range. A range that includes the signature is
 * converted as a text of its own, so the document's signature does not apply to it.
 */
export function getSurroundingFormat(
  document: vscode.TextDocument,
  { start }: vscode.Range,
): SurroundingFormat {
  const afterSignature = start.line > 0 || start.character >= SIGNATURE_LENGTH;
  return {
    eol: getEol(document),
    signed: afterSignature ? readDocumentSignature(document) : undefined,
  };
}

/**
 * Chooses the scheme of MECE that has no signature. The first of these applies: that of the
 * recognised string; the one in which the extension wrote the text; the other scheme, if that is
 * likely and the document's is not; the document's.
 */
export function findReadingScheme(document: vscode.TextDocument, target: Target): Scheme {
  if (target.scheme) return target.scheme;
  const { scheme, written = [] } = judgeDocument(document);
  const span = toSpan(document, target.range);
  const ours = written.find((each) => overlap(each, span));
  const isOurs = ours && (ours.start <= span.start || span.end <= ours.end);
  return isOurs ? ours.scheme : chooseScheme(readTarget(document, target), scheme);
}
