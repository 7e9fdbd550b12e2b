// Decodes a `.mece` file for its view, and encodes the view's edits back in the file's own style.
import {
  BadFileError,
  forEachChunk,
  forEachText,
  isValidText,
  readFileText,
  readHeader,
  replaceFileText,
  type Charset,
} from '../../codec/file/charsets';
import { decodeFileInSteps, UNSAFE_IN_EDITORS } from '../../codec/file/file';
import type { Scheme } from '../../codec/format/schemes';
import type { Content, Signature } from '../../codec/format/sidebands';
import { restoreLineEnds } from '../../conversion/rewrite/text-changes';
import { chooseByReadingBack, ReadBackError } from '../../conversion/rewrite/read-back';
import { rewriteAll, rewriteRows } from '../../conversion/rewrite/rewrite';
import { inferStyle, withEscaped } from '../../conversion/rewrite/style';
import type { Steps } from '../../text/steps';
import { unitsToString } from '../../text/blocks';
import { assertNoConflict, chooseFileScheme } from '../../editor/disk/file-text';
import { findDamageInFile, type Damage } from '../../editor/disk/find-damage';
import { convertLineEnds } from '../../conversion/unsafe-characters';
import { formatCount } from '../../editor/wording/numbers';
import type { UserSettings } from '../../recognition/classification';

export interface Contents {
  readonly source: Uint8Array;
  /** The scheme and content type with which the source was decoded. */
  readonly readAs: Signature;
  readonly bytes: Uint8Array;
  readonly isUtf8: boolean;
  /** The part of the source that an edit would lose, such as `2 invalid sequences`. */
  readonly readOnlyReason: string | undefined;
  readonly damage: Damage | undefined;
  /**
   * The size to report to VS Code, which detects a save conflict only if the size has changed. For
   * text, a hash of the content is therefore added as a fraction. VS Code remembers this size
   * across a reload.
   */
  readonly size: number;
}

const STRIDE = 512 * 1024;
/** VS Code treats a file as binary if there is a NUL in this many bytes at its start. */
export const BINARY_SNIFF_LENGTH = 512;

/** @throws BadFileError */
export function* readContents(source: Uint8Array, scheme: Scheme): Steps<Contents> {
  yield* assertNoConflict(source);
  const readAs = readHeader(source).signature ?? { scheme, content: 'text' };
  const { bytes, losses, hasLoneSurrogate } = yield* decodeFileInSteps(source, readAs);
  const isUtf16 = findUtf16Charset(bytes) !== undefined;
  const isBinary =
    readAs.content === 'bytes' && !isUtf16 && bytes.subarray(0, BINARY_SNIFF_LENGTH).includes(0);

  const isText = readAs.content === 'text' || (!isBinary && (yield* isValidText(bytes, 'UTF-8')));

  let readOnlyReason: string | undefined;
  if (losses.invalidSequences > 0) {
    readOnlyReason = formatCount(losses.invalidSequences, 'invalid sequence');
  } else if (losses.misplacedSignatures > 0) {
    readOnlyReason = formatCount(losses.misplacedSignatures, 'misplaced signature');
  } else if (hasLoneSurrogate) {
    readOnlyReason = 'half of a surrogate pair';
  } else if (!isText && !isBinary && !isUtf16) {
    readOnlyReason = 'bytes that are not UTF-8';
  }
  const size = isBinary ? bytes.length : yield* computeSizeWithHash(bytes);
  const damage = readOnlyReason ? yield* findDamageInFile(source, readAs) : undefined;
  return { source, readAs, bytes, isUtf8: isText, readOnlyReason, damage, size };
}

/**
 * Changes the source so that it decodes to `bytes`, and decodes the result to verify that.
 * @throws BadFileError if the source encodes text, and the bytes are not UTF-8.
 * @throws ReadBackError
 */
export function* changeContents(
  bytes: Uint8Array,
  contents: Contents,
  user: UserSettings,
): Steps<Contents> {
  const { source, readAs } = contents;
  const before = yield* bytesToText(contents.bytes, readAs.content);
  const saved = yield* bytesToText(bytes, readAs.content);
  // In UTF-16, line ends have to be restored in the decoded text rather than in the bytes.
  const utf16 = findUtf16Charset(contents.bytes);
  const isUtf16 =
    utf16 &&
    utf16 === findUtf16Charset(bytes) &&
    (yield* isValidText(contents.bytes, utf16)) &&
    (yield* isValidText(bytes, utf16));
  let after = contents.isUtf8 ? yield* restoreLineEnds(before, saved) : saved;
  if (isUtf16) {
    const restored = yield* restoreLineEnds(
      yield* readFileText(contents.bytes),
      yield* readFileText(bytes),
    );
    after = yield* bytesToText(yield* replaceFileText(bytes, restored), 'bytes');
  }

  /** Returns the text that the editor shows, with every line end converted to LF. */
  function* readLines(content: Uint8Array): Steps<string> {
    return yield* convertLineEnds(
      yield* isUtf16 ? readFileText(content) : bytesToText(content, readAs.content),
      '\n',
    );
  }
  function* hasUsersLines(result: Contents): Steps<boolean> {
    return after === saved || (yield* readLines(result.bytes)) === (yield* readLines(bytes));
  }
  if (after === before && (yield* hasUsersLines(contents))) return contents;

  function* attempt(rewrite: Steps<string>): Steps<{ result: Contents; readBack: string }> {
    try {
      const file = yield* replaceFileText(source, yield* rewrite);
      const result = yield* readContents(file, chooseFileScheme(file, user));
      if (!(yield* hasUsersLines(result)))
        throw new ReadBackError(
          'The file would not decode back to the lines that you see in the editor.',
        );
      return { result, readBack: yield* bytesToText(result.bytes, result.readAs.content) };
    } catch (error) {
      throw error instanceof BadFileError ? new ReadBackError(error.message) : error;
    }
  }

  const encoded = yield* readFileText(source);
  const style = inferStyle(encoded, readAs.scheme, user, true);
  // Raw control characters and line ends can make a file be misread, so this style escapes them.
  const cautious = withEscaped(style, UNSAFE_IN_EDITORS);
  const rewrites = [
    rewriteRows(encoded, before, after, style),
    rewriteAll(encoded, after, style),
    rewriteAll(encoded, after, cautious),
    // An edit can leave too little evidence of the scheme, so the last resort adds a signature.
    rewriteAll(readAs.scheme.signatures[readAs.content], after, cautious),
  ];
  return yield* chooseByReadingBack(rewrites.map(attempt), after);
}

function findUtf16Charset([first, second]: Uint8Array): Charset | undefined {
  if (first + second !== 0xfe + 0xff) return undefined;
  return first === 0xff ? 'UTF-16LE' : 'UTF-16BE';
}

function* bytesToText(bytes: Uint8Array, content: Content): Steps<string> {
  let text = '';
  yield* content === 'text'
    ? forEachText(bytes, 'UTF-8', (chunk) => (text += chunk))
    : forEachChunk(bytes, (chunk) => (text += unitsToString(new Uint16Array(chunk), chunk.length)));
  return text;
}

export function* areSameBytes(a: Uint8Array, b: Uint8Array): Steps<boolean> {
  if (a.length !== b.length) return false;
  const [left, right] = [toDataView(a), toDataView(b)];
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

function toDataView({ buffer, byteOffset, length }: Uint8Array): DataView {
  return new DataView(buffer, byteOffset, length);
}

/** Returns the number of bytes plus a fraction, which is their FNV-1a hash. */
function* computeSizeWithHash(bytes: Uint8Array): Steps<number> {
  let hash = 0x811c9dc5;
  yield* forEachChunk(bytes, (chunk) => {
    let next = hash | 0;
    for (let i = 0; i < chunk.length; i++) next = Math.imul(next ^ chunk[i], 0x01000193);
    hash = next;
  });
  // In a large number, only the hash's high bits survive rounding. Multiplying mixes the last byte
  // into those bits.
  return bytes.length + (Math.imul(hash, 0x9e3779b1) >>> 0) / 2 ** 33;
}
