// Runs a conversion on a command's targets.
import type * as vscode from 'vscode';
import type { Scheme } from '../../codec/format/schemes';
import { SIGNATURE_LENGTH } from '../../codec/format/sidebands';
import { asPartOf, mapInSteps, type Steps } from '../../codec/steps';
import { sliceLazily, type Text } from '../../codec/strings/chunks';
import { findOverlapping, type Span } from '../../codec/strings/span';
import type { Judgement } from '../../recognition/judgement';
import { chooseScheme } from '../../recognition/whole-text';
import { readSpan } from '../../syntax/spelling';
import { judgeDocument, readDocumentSignature } from '../document/judge';
import { getEol, getLazyText } from '../document/text';
import { runWithProgress } from '../progress';
import { getProfile, getProfileOrDefault } from '../settings';
import {
  findSignature,
  type Context,
  type Conversion,
  type Converted,
  type SurroundingFormat,
} from './conversions';
import type { Snapshot } from './snapshot';
import type { InputKind, Target } from './targets';

/** The text that is to replace a target. */
export interface Result extends Converted, Omit<Target, 'scheme'> {}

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
  snapshot: Snapshot,
  targets: readonly Target[],
  reading: InputKind,
  chosen?: unknown,
): Promise<Job[]> {
  const { document } = snapshot;
  const [text, judgement] = [getLazyText(document), judgeDocument(document)];
  const getFormat = readSurroundingFormats(document);
  const keepsScheme = reading === 'plain' || chosen !== undefined;
  // Text whose scheme is known is decoded without the active profile, so a bad one does no harm.
  const isSchemeKnown = (target: Target): boolean =>
    Boolean(target.scheme ?? findSignature(sliceLazily(text, target), getFormat(target)));
  const profile =
    keepsScheme || !targets.every(isSchemeKnown)
      ? getProfile(document, chosen)
      : getProfileOrDefault(document);
  const steps = mapInSteps(targets, (target) => {
    const scheme = keepsScheme ? profile.scheme : findReadingScheme(text, target, judgement);
    return { ...target, context: { profile: { ...profile, scheme }, ...getFormat(target) } };
  });
  return runWithProgress('Converting', snapshot, steps);
}

export function convertJobs(
  snapshot: Snapshot,
  jobs: readonly Job[],
  conversion: Conversion,
): Promise<Result[]> {
  function* convertAll(): Steps<Result[]> {
    const text = getLazyText(snapshot.document);
    const results: Result[] = [];
    for (const job of jobs) {
      const { start, end, selection, otherCursors, value, context } = job;
      const steps = conversion(readSpan(text, job), context, job);
      const converted = yield* asPartOf(steps, results.length, jobs.length);
      results.push({ start, end, selection, otherCursors, value, ...converted });
      yield results.length / jobs.length;
    }
    return results;
  }
  return runWithProgress('Converting', snapshot, convertAll());
}

/**
 * @returns A function that gives the line end and the signature that apply to a span. A span that
 * includes the signature is converted as a text of its own, so the signature does not apply to it.
 */
export function readSurroundingFormats(
  document: vscode.TextDocument,
): (span: Span) => SurroundingFormat {
  const [eol, signed] = [getEol(document), readDocumentSignature(document)];
  return ({ start }) => ({ eol, signed: start >= SIGNATURE_LENGTH ? signed : undefined });
}

/**
 * Chooses the scheme of MECE that has no signature. The first of these applies: that of the
 * recognised string; the one in which the extension wrote the text; the other scheme, if that is
 * likely and the document's is not; the document's.
 */
export function findReadingScheme(
  text: Text,
  target: Target,
  { scheme, written = [] }: Judgement,
): Scheme {
  if (target.scheme) return target.scheme;
  const ours = findOverlapping(written, target).at(0);
  const isOurs = ours && (ours.start <= target.start || target.end <= ours.end);
  return isOurs ? ours.scheme : chooseScheme(readSpan(text, target), scheme);
}
