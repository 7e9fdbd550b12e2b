import { encodeUnit, type Scheme } from './schemes';

/** Regular expression sources for the ways in which MECE ends a line. Each is one group. */
export interface LinePatterns {
  /** A soft break, with its own line end or a converted one. */
  readonly softBreak: string;
  /** An escaped LF, or an escaped CR with no LF after it. */
  readonly escapedLineEnd: string;
}

export function createLinePatterns(scheme: Scheme): LinePatterns {
  const { softBreakTags: tags, ignoresCase } = scheme;
  const matchTag = (tag: string): string => (ignoresCase ? `(?:${tag}|${tag.toUpperCase()})` : tag);
  const [cr, lf] = [encodeUnit(0x0d, scheme), encodeUnit(0x0a, scheme)];
  return {
    softBreak: `(?:=\\r?\\n${matchTag(tags.lf)}|\\r?\\n${matchTag(tags.crlf)})`,
    escapedLineEnd: `(?:${lf}|${cr}(?!${lf}))`,
  };
}
