// Turns an edit of a decoded string into an edit of its symbols, in the string's own style.
import { ChunkDecoder, type Losses } from '../../codec/decode/decoder';
import { splitIntoLines } from '../../codec/decode/lines';
import { escapeFromStart } from '../../codec/encode/escape';
import { fitBetween } from '../../codec/encode/neighbours';
import { UNSAFE_IN_EDITORS } from '../../codec/file/file';
import type { ResolvedProfile } from '../../codec/format/profiles';
import type { Scheme } from '../../codec/format/schemes';
import { checkEdit, type Edit, type Surroundings } from '../../codec/rewrite/read-back';
import { rewriteRows } from '../../codec/rewrite/rewrite';
import { inferStyle, withEscaped, type Style } from '../../codec/rewrite/style';
import { runToEnd } from '../../codec/steps';
import type { Text } from '../../codec/strings/chunks';
import type { Span } from '../../codec/strings/span';

/** Every character that the `url` profile escapes. */
const NOT_IN_URL = '\0-,/:-@[-^`{-}\x7f-\u{10ffff}';

export interface StringInPlace {
  readonly span: Span;
  readonly encoded: string;
  readonly surroundings: Surroundings;
  readonly active: ResolvedProfile;
  /**
   * The `.mece` file that the string is part of. The file shows the style better than one string
   * does.
   */
  readonly file?: Text | undefined;
  readonly isInUrl?: boolean;
}

export class StringEditor {
  readonly scheme: Scheme;
  readonly decoded: string;
  readonly losses: Losses;
  private readonly style: Style;

  constructor(private readonly string: StringInPlace) {
    const { encoded, surroundings, active, file, isInUrl } = string;
    this.scheme = surroundings.scheme;
    const decoder = new ChunkDecoder(this.scheme, surroundings.content);
    this.decoded = decoder.write(encoded, true);
    this.losses = decoder.losses;

    let style = inferStyle(file ?? encoded, this.scheme, active, file !== undefined);
    // A string on one line stays on one line.
    const wrap = encoded.includes('\n') ? style.profile.wrap : 0;
    style = { ...style, profile: { ...style.profile, wrap, keepsLines: false } };
    // If the string has no raw line end, new ones are escaped, so that they cannot break its line.
    if (splitIntoLines(`${encoded}.`, this.scheme).length === 1)
      style = withEscaped(style, UNSAFE_IN_EDITORS);
    this.style = isInUrl ? withEscaped(style, NOT_IN_URL) : style;
  }

  /** @throws ReadBackError */
  changeTo(text: string): Edit {
    const { span, encoded, surroundings } = this.string;
    const { left, right, scheme, content } = surroundings;
    const { profile } = this.style;
    let symbols = runToEnd(rewriteRows(encoded, this.decoded, text, this.style));
    // An identifier cannot start with a digit, so its profile puts a signature in front.
    if (profile.signature === 'before-digit' && !left && /^\d/.test(symbols)) {
      symbols = escapeFromStart(text, profile, content);
    }
    return checkEdit(
      { ...span, text: fitBetween(left, symbols, right, scheme) },
      text,
      surroundings,
    );
  }
}

/** Whether the text between these two neighbours is part of a URL or a path. */
export function isInUrlOrPath(before: string, after: string): boolean {
  const left = /[^\s"'`<>(),;]*$/.exec(before)?.[0] ?? '';
  const right = /^[^\s"'`<>(),;]*/.exec(after)?.[0] ?? '';
  // A backslash that starts `\n` or `\u00e9` is no separator.
  return (
    /\/|\\(?![nrt]|u[\da-f]{4})|[?&][\w.-]+=|^mailto:/.test(left) ||
    /\/|^\\(?![nrt]|u[\da-f]{4})./.test(right)
  );
}
