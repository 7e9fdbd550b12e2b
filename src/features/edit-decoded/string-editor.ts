// Turns an edit of a decoded string into an edit of its encoded text.
//
// A standalone string is encoded again from scratch, with the profile that probably wrote it or
// that the user chooses, so the result is the key that this profile writes. Part of a longer text,
// or a string that matches no profile, keeps its existing style instead.
import { splitIntoLines } from '../../codec/decode/lines';
import { Reader } from '../../codec/decode/reader';
import { Scanner, type Problem } from '../../codec/decode/scanner';
import { ChunkEncoder } from '../../codec/encode/encoder';
import { escapeFromStart } from '../../codec/encode/escape';
import { fitBetween } from '../../codec/encode/neighbours';
import { UNSAFE_IN_EDITORS } from '../../codec/file/file';
import type { ResolvedProfile } from '../../codec/format/profiles';
import type { Scheme } from '../../codec/format/schemes';
import { readSignature } from '../../codec/format/sidebands';
import {
  checkEdit,
  READ_BACK_REACH,
  ReadBackError,
  type Surroundings,
} from '../../conversion/rewrite/read-back';
import { rewriteRows } from '../../conversion/rewrite/rewrite';
import { inferStyle, withEscaped, type Style } from '../../conversion/rewrite/style';
import { inOneStep, runToEnd } from '../../text/steps';
import type { Edit } from '../../text/edits';
import { chooseProfile, readWordBefore } from '../../conversion/choose-profile';
import { decodeText, type Conversion } from '../../conversion/conversions';
import { Refusal } from '../../conversion/refusal';
import type { Source } from '../../conversion/source';
import { readShortTarget, type Target } from '../../conversion/target';
import { findUnfitForUrl, isInUrl, NOT_IN_URL } from '../../conversion/urls';
import { describeLosses } from '../../editor/wording/losses';
import { formatNumber } from '../../editor/wording/numbers';
import { couldHaveWritten } from '../../recognition/encoder-output';
import { findRawOffset } from '../../syntax/serialize';

/** The longest string that can be edited. Every keystroke encodes all of it again. */
const MAX_LENGTH = 50_000;

/**
 * Creates the conversion for Edit Decoded, which encodes a target's `input` in the same way as the
 * text that it replaces.
 */
export function createEditConversion(isMeceFile: boolean): Conversion {
  return {
    verb: 'Convert',
    reads: 'plain',
    convert: (typed, _context, target, source) =>
      inOneStep(() => {
        const editor = new StringEditor(source, { ...target, input: undefined }, isMeceFile);
        const { text, ...span } = editor.changeTo(typed.slice(0, typed.length));
        return { text, span, scheme: editor.scheme };
      }),
  };
}

export class StringEditor {
  readonly encoded: string;
  readonly decoded: string;
  /** The scheme of the result. */
  readonly scheme: Scheme;
  /** Whether the string is part of a longer MECE text, which then determines its scheme. */
  readonly isPart: boolean;
  readonly isInUrl: boolean;
  /** The profile that probably wrote the string or the text around it, if one matches. */
  readonly profileName: string | undefined;
  /** The profile that encodes the whole string again. Without one, the existing style is kept. */
  private readonly profile: ResolvedProfile | undefined;
  private readonly surroundings: Surroundings;
  private style: Style | undefined;

  /**
   * @param isMeceFile Whether the document is declared as MECE, so that all of it has one style.
   * @param findLine Returns the line number of an offset in the document, for an error message.
   * @throws Refusal if the string cannot be edited without a loss, or ProfileError.
   */
  constructor(
    private readonly source: Source,
    private readonly target: Target,
    private readonly isMeceFile = false,
    findLine?: (offset: number) => number,
  ) {
    const { text, classification, chosen } = source;
    if (target.end - target.start > MAX_LENGTH)
      throw new Refusal(
        'This text is too long for an input box. Select less of it, or use MECE: Open Decoded.',
      );
    const { profile, name, content = 'text' } = chooseProfile(source, target, 'writer');
    const { scheme } = profile;
    const [left, right] = readNeighbours(source, target);
    this.encoded = readShortTarget(text, target);
    this.surroundings = { left, right, scheme, content };
    this.isPart = classification.kind === 'whole' || left + right !== '';
    this.isInUrl = classification.kind === 'strings' && isInUrl(text, target);
    const isExact = !this.isPart && couldHaveWritten(profile, this.encoded);
    const isUsable = isExact && !(this.isInUrl && findUnfitForUrl(profile));
    this.profile = chosen ?? (isUsable ? profile : undefined);
    this.scheme = chosen && !this.isPart ? chosen.scheme : scheme;

    const all = left + this.encoded + right;
    const edges = [left.length, all.length - right.length];
    if (edges.some((edge) => Reader.of(scheme).splitsSequenceAt(all, edge)))
      throw new Refusal(
        'The selection starts or ends inside a sequence. Select all of that sequence.',
      );
    const decoded = runToEnd(decodeText(this.encoded, scheme, content));
    if (describeLosses([decoded])) throw new Refusal(this.describeFirstLoss(findLine));
    this.decoded = decoded.text;
    this.profileName = this.isPart ? this.getStyle().profileName : name;
  }

  /**
   * Returns the edit after which the string decodes to `text`.
   * @throws Refusal if no such edit is possible.
   */
  changeTo(text: string): Edit {
    const { start, end } = this.target;
    const surroundings = { ...this.surroundings, scheme: this.scheme };
    try {
      const symbols = this.profile ? this.encodeWhole(text, this.profile) : this.rewrite(text);
      const fitted = fitBetween(surroundings.left, symbols, surroundings.right, this.scheme);
      return checkEdit({ start, end, text: fitted }, text, surroundings);
    } catch (error) {
      throw error instanceof ReadBackError ? new Refusal(error.message) : error;
    }
  }

  private describeFirstLoss(findLine?: (offset: number) => number): string {
    const { encoded, source, target } = this;
    const { scheme, content } = this.surroundings;
    const problems: Problem[] = [];
    new Scanner(scheme, { problem: (each) => problems.push(each) }, content).write(encoded, true);
    const { start, end } = problems.find(
      ({ code }) => code === 'invalid-sequence' || code === 'misplaced-signature',
    ) ?? { start: 0, end: encoded.length };
    const escapes = target.value?.form.escapes;
    const raw = source.text.slice(target.start, target.end);
    const offset = target.start + (escapes ? runToEnd(findRawOffset(raw, escapes, start)) : start);
    const place = findLine ? ` on line ${formatNumber(findLine(offset))}` : '';
    return `This text cannot be edited, because "${encoded.slice(start, end)}"${place} is not valid MECE and would be lost. Correct or delete that part first.`;
  }

  private encodeWhole(text: string, given: ResolvedProfile): string {
    const { content } = this.surroundings;
    // A file or a string of bytes would be misread if it lost its signature.
    const keepsSignature = this.isPart || content === 'bytes';
    const signature = keepsSignature ? readSignature(this.encoded) !== undefined : given.signature;
    const profile = { ...given, scheme: this.scheme, signature };
    return new ChunkEncoder(profile, this.source.eol, content).write(text, true);
  }

  private rewrite(text: string): string {
    const { left, content } = this.surroundings;
    const style = this.getStyle();
    const symbols = runToEnd(rewriteRows(this.encoded, this.decoded, text, style));
    // An identifier cannot start with a digit, so its profile puts a signature in front.
    return style.profile.signature === 'before-digit' && !left && /^\d/.test(symbols)
      ? escapeFromStart(text, style.profile, content)
      : symbols;
  }

  private getStyle(): Style {
    return (this.style ??= this.inferStyle());
  }

  private inferStyle(): Style {
    const { encoded, scheme } = this;
    const { text, classification } = this.source;
    // The whole file is better evidence of the style than one string is.
    const usesFileStyle = this.isMeceFile && classification.scheme === scheme;
    let style = inferStyle(usesFileStyle ? text : encoded, scheme, classification, usesFileStyle);
    // A string on one line stays on one line.
    const wrap = encoded.includes('\n') ? style.profile.wrap : 0;
    style = { ...style, profile: { ...style.profile, wrap, keepsLines: false } };
    // If the string has no raw line end, new ones are escaped, so that they cannot break its line.
    if (splitIntoLines(`${encoded}.`, scheme).length === 1)
      style = withEscaped(style, UNSAFE_IN_EDITORS);
    return this.isInUrl ? withEscaped(style, NOT_IN_URL) : style;
  }
}

/**
 * Returns the text on each side that can affect how the string decodes. In an ordinary file, that
 * is the adjacent letters and digits.
 */
function readNeighbours(
  { text, classification }: Source,
  target: Target,
): [left: string, right: string] {
  const { start, end } = target;
  const after = text.slice(end, end + READ_BACK_REACH);
  return classification.kind === 'whole'
    ? [text.slice(Math.max(0, start - READ_BACK_REACH), start), after]
    : [readWordBefore(text, target).slice(-READ_BACK_REACH), after.split(/[^\dA-Za-z]/, 1)[0]];
}
