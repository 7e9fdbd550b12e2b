// What a `.mece` file holds, and the file that holds something else in the same style.
import {
  forEachChunk,
  forEachText,
  headerOf,
  isUtf8,
  textOfFile,
  withText,
} from '../../codec/file/charsets';
import { decodingFile, DEFAULT_WRAP } from '../../codec/file/file';
import type { ResolvedProfile } from '../../codec/format/profiles';
import type { Scheme } from '../../codec/format/schemes';
import { readSignature, type Content, type Signature } from '../../codec/format/sidebands';
import { changesBetween, unifiedEol, type Change } from '../../codec/rewrite/changes';
import { layoutOf } from '../../codec/rewrite/layout';
import { rewrite, sampleOf } from '../../codec/rewrite/rewrite';
import { profileOf } from '../../codec/rewrite/style';
import type { Steps } from '../../codec/steps';
import { stringOfUnits } from '../../codec/strings/blocks';
import { count } from '../../editor/wording/numbers';

export interface Contents {
  readonly source: Uint8Array;
  /** How the source was read. */
  readonly readAs: Signature;
  readonly bytes: Uint8Array;
  /** What an edit would lose, if anything. */
  readonly obstacle: string | undefined;
  /**
   * VS Code sees no conflict in a change that keeps a file's size. So the size of text is given
   * with a hash as its fraction, which also comes back with a dirty editor after a reload.
   */
  readonly size: number;
}

const STRIDE = 512 * 1024;
/** VS Code takes a file for binary if a NUL is among this many bytes. */
const SNIFFED = 512;

/** @throws BadFile */
export function* contentsOf(source: Uint8Array, scheme: Scheme): Steps<Contents> {
  const readAs = headerOf(source).signature ?? { scheme, content: 'text' };
  const { bytes, losses, damaged } = yield* decodingFile(source, readAs);
  let obstacle: string | undefined;
  if (losses.invalidSequences > 0) obstacle = count(losses.invalidSequences, 'invalid sequence');
  else if (losses.misplacedSignatures > 0)
    obstacle = count(losses.misplacedSignatures, 'misplaced signature');
  else if (damaged) obstacle = 'half of a surrogate pair';
  return yield* holding(bytes, source, readAs, obstacle);
}

function* holding(
  bytes: Uint8Array,
  source: Uint8Array,
  readAs: Signature,
  obstacle?: string,
): Steps<Contents> {
  const isUtf16 = bytes[0] + bytes[1] === 0xfe + 0xff;
  const isBinary = readAs.content === 'bytes' && !isUtf16 && bytes.subarray(0, SNIFFED).includes(0);
  if (readAs.content === 'bytes' && !isBinary && !isUtf16 && !(yield* isUtf8(bytes))) {
    obstacle ??= 'bytes that are not UTF-8';
  }
  const size = isBinary ? bytes.length : yield* sizeWithHash(bytes);
  return { source, readAs, bytes, obstacle, size };
}

/**
 * The contents, with their source changed no more than it must be to hold `bytes`.
 * @throws BadFile if the source holds text, and the bytes are not UTF-8.
 */
export function* changedTo(
  bytes: Uint8Array,
  contents: Contents,
  active: ResolvedProfile,
): Steps<Contents> {
  const { source, readAs } = contents;
  const before = yield* textIn(contents.bytes, readAs.content);
  // The first look at a text joins its chunks, which cannot be done in steps. So one at a time.
  const eol = readAs.content === 'text' ? yield* unifiedEol(before) : undefined;
  const after = yield* textIn(bytes, readAs.content);
  // With the other line end, the user has converted them on purpose.
  const isAsOpened =
    eol !== undefined && after.includes('\r') === (eol === '\r\n') && !(yield* unifiedEol(after));
  let changes = yield* changesBetween(before, after, isAsOpened ? eol : undefined);
  if (isAsOpened && changes.some((change) => joinsLineEnds(before, change)))
    changes = yield* changesBetween(before, after);
  if (changes.length === 0) return contents;

  const encoded = yield* textOfFile(source);
  const sample = sampleOf(encoded, readAs.scheme);
  const isSigned = readSignature(encoded) !== undefined;
  const profile = profileOf(sample, readAs.scheme, active, isSigned);
  // Unless it keeps line ends, a signed file is taken for the work of Encode File.
  const isOurs = isSigned && !profile.kept.has(0x0a);
  const usual = isOurs ? active.wrap || DEFAULT_WRAP : profile.wrap;
  const layout = layoutOf(sample, readAs.scheme, usual, isOurs && readAs.content === 'text');
  const changed = yield* withText(
    source,
    yield* rewrite(encoded, before, changes, { profile, layout }),
  );
  // Lines that kept their own ends make it hold other bytes than those that were saved.
  return yield* isAsOpened ? contentsOf(changed, readAs.scheme) : holding(bytes, changed, readAs);
}

/** A lone CR that comes to stand before an LF would make one line end of two. */
function joinsLineEnds(before: string, { start, end, text }: Change): boolean {
  return before[start - 1] === '\r' && (text || before.charAt(end)).startsWith('\n');
}

function* textIn(bytes: Uint8Array, content: Content): Steps<string> {
  let text = '';
  yield* content === 'text'
    ? forEachText(bytes, 'UTF-8', (chunk) => (text += chunk))
    : forEachChunk(bytes, (chunk) => (text += stringOfUnits(new Uint16Array(chunk), chunk.length)));
  return text;
}

export function* areSame(a: Uint8Array, b: Uint8Array): Steps<boolean> {
  if (a.length !== b.length) return false;
  const [left, right] = [viewOf(a), viewOf(b)];
  const whole = a.length - (a.length % 4);
  for (let start = 0; start < whole; start += STRIDE) {
    if (!areSameWords(left, right, start, Math.min(whole, start + STRIDE))) return false;
    yield start / whole;
  }
  return a.subarray(whole).every((byte, index) => byte === b[whole + index]);
}

function areSameWords(left: DataView, right: DataView, start: number, end: number): boolean {
  for (let i = start; i < end; i += 4)
    if (left.getInt32(i, true) !== right.getInt32(i, true)) return false;
  return true;
}

function viewOf({ buffer, byteOffset, length }: Uint8Array): DataView {
  return new DataView(buffer, byteOffset, length);
}

/** The hash is FNV-1a. */
function* sizeWithHash(bytes: Uint8Array): Steps<number> {
  let hash = 0x811c9dc5;
  yield* forEachChunk(bytes, (chunk) => {
    let next = hash | 0;
    for (let i = 0; i < chunk.length; i++) next = Math.imul(next ^ chunk[i], 0x01000193);
    hash = next;
  });
  // The last byte reaches the high bits, which are the ones that a large size has room for.
  return bytes.length + (Math.imul(hash, 0x9e3779b1) >>> 0) / 2 ** 33;
}
