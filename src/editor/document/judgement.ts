// Puts what the editor knows of a document together with the evidence in its text.
import * as vscode from 'vscode';
import { ProfileError } from '../../codec';
import type { Span } from '../../codec/decode/scanner';
import { resolveProfile, type ResolvedProfile } from '../../codec/format/profiles';
import type { Scheme } from '../../codec/format/schemes';
import { readSignature, SIGNATURE_LENGTH, type Signature } from '../../codec/format/sidebands';
import type { Steps } from '../../codec/steps';
import { weigh } from '../../recognition/evidence';
import { writtenAt, type Judgement } from '../../recognition/findings';
import { looksEncodedThroughout, looksMostlyEncoded } from '../../recognition/whole';
import type { Place } from '../editing/conversions';
import { meceLanguages, profileFor, type Scope } from '../settings';
import { eolOf, PREVIEW_SCHEME } from './facts';
import { startOf, textOf } from './text';
import { writtenIn } from './written';

const LINES_PER_STEP = 5000;

/** The documents that the user ran Check Document on. */
const checked = new WeakSet<vscode.TextDocument>();
const checkedChanged = new vscode.EventEmitter<void>();
export const onDidChangeChecked = checkedChanged.event;

export function setChecked(document: vscode.TextDocument, isChecked: boolean): void {
  if (isChecked === checked.has(document)) return;
  if (isChecked) checked.add(document);
  else checked.delete(document);
  checkedChanged.fire();
}

export function judge(document: vscode.TextDocument): Judgement {
  const scheme = readingScheme(document);
  const reason = statedReason(document);
  if (reason || document.uri.scheme === PREVIEW_SCHEME) return { scheme, reason };

  const text = textOf(document);
  const isScratch = document.isUntitled && document.languageId === 'plaintext';
  const hasEvidence =
    looksEncodedThroughout(text, scheme) || (isScratch && looksMostlyEncoded(text, scheme));
  const written = writtenIn(document);
  return { scheme, reason: hasEvidence ? 'evidence' : undefined, isScratch, written };
}

/** Does in steps what would make `judge` take longer than a frame. */
export function* prepareToJudge(document: vscode.TextDocument): Steps<void> {
  // For an offset, VS Code adds up the lengths of all lines that it has not added up yet.
  for (let line = 0; line < document.lineCount; line += LINES_PER_STEP) {
    document.offsetAt(new vscode.Position(line, 0));
    yield 0;
  }
  const scheme = readingScheme(document);
  yield 0;
  // The first word to be weighed builds the tables.
  weigh('LX', scheme);
  yield 0;
}

/** How the text at one offset is read. */
export interface Spot {
  readonly scheme: Scheme;
  /** The part around it that is known to be MECE. If absent, it has to look encoded. */
  readonly known?: Span | undefined;
}

export function judgeSpot(document: vscode.TextDocument, offset: number): Spot {
  const { scheme, reason, written = [] } = judge(document);
  const known = writtenAt(written, offset);
  if (known) return { scheme: known.scheme, known };
  return { scheme, known: reason && { start: 0, end: Infinity } };
}

function statedReason(document: vscode.TextDocument): Judgement['reason'] {
  if (document.uri.scheme === PREVIEW_SCHEME) return undefined;
  if (signatureOf(document)) return 'signature';
  if (meceLanguages(document).includes(document.languageId)) return 'language';
  return checked.has(document) ? 'request' : undefined;
}

/** Whether the document says so itself, by its signature or as a `.mece` file. */
export function declaresMece(document: vscode.TextDocument): boolean {
  const reason = statedReason(document);
  return reason === 'signature' || (reason !== undefined && document.languageId === 'mece');
}

export function signatureOf(document: vscode.TextDocument): Signature | undefined {
  return readSignature(startOf(document, SIGNATURE_LENGTH));
}

export function readingScheme(document: vscode.TextDocument): Scheme {
  return (signatureOf(document) ?? readingProfile(document)).scheme;
}

/** A bad profile is for commands to report; reading falls back quietly. */
export function readingProfile(scope: Scope): ResolvedProfile {
  try {
    return profileFor(scope);
  } catch (error) {
    if (!(error instanceof ProfileError)) throw error;
    return resolveProfile();
  }
}

/** The signature does not hold for a range that takes it in: that text is converted by itself. */
export function placeOf(document: vscode.TextDocument, { start }: vscode.Range): Place {
  const afterSignature = start.line > 0 || start.character >= SIGNATURE_LENGTH;
  return {
    eol: eolOf(document),
    signed: afterSignature ? signatureOf(document) : undefined,
  };
}
