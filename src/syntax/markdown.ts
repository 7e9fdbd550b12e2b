// Markdown: prose, except for its front matter, its links, its tags and the rows of its tables.
import { createTextScanner } from './free-text';
import { createScanner, type Literal } from './literals';
import { createTag } from './markup';
import { anyOf, LINE_END, NOTHING } from './patterns';
import { createUnsafePattern, type Syntax, type ValueScanner } from './value';
import { createYaml } from './yaml';

const { raw } = String;

/** The line that ends front matter: `---` or `...`. */
const END_OF_FRONT_MATTER = raw`(?<=\n)(?:---|\.\.\.)[ \t]*${LINE_END}`;
/** A `---` in the first line, if a line that ends front matter follows. */
const FRONT_MATTER = raw`(?<![^])\ufeff?---[ \t]*\r?\n(?=[^]*?${END_OF_FRONT_MATTER})`;
/** The start of a line with a pipe, which may be a row of a table. */
const TABLE_ROW = raw`(?<![^\n])(?=[^\r\n|]*\|)`;
/** The `[` of `[text](address)` or `[text][label]`. */
const LINK_TEXT = raw`\[(?=[^[\]\n]*\][([])`;
/** The `(` of `[text](address)`. */
const LINK_ADDRESS = raw`\((?<=\]\()`;
/** The start of the line `[label]: address`. A footnote, `[^1]: text`, is prose. */
const DEFINITION = raw`^ {0,3}\[(?!\^)[^[\]\n]+\]:[ \t]*`;
/** The `<` of `<https://example.com>`. */
const AUTOLINK = raw`<(?=[A-Za-z][\w+.-]{1,31}:\S)`;
/** A tag with attributes, such as `<img src=`. */
const TAG = raw`<(?=[A-Za-z][\w-]{0,31} [^<>\n]*=)`;
/** A backslash, or an entity, which Markdown reads in an address or a title. */
const ESCAPE = raw`\\|&#?\w+;`;

export function createMarkdown(): Syntax {
  const frontMatter = {
    open: FRONT_MATTER,
    close: END_OF_FRONT_MATTER,
    spansLines: true,
    contents: createYaml().scan,
  };
  const tag = { ...createTag(true), open: TAG, spansLines: false };
  const row = { open: TABLE_ROW, close: LINE_END, contents: createInlineScanner(tag, raw`\|`) };
  return {
    scan: createScanner([frontMatter, row], createInlineScanner(tag)),
    restarts: [/\n/],
    isFreeText: true,
    mayBeOneText: true,
  };
}

/** @param divider A pattern for what ends a cell, if the text is a row of a table. */
function createInlineScanner(tag: Literal, divider?: string): ValueScanner {
  const createForm = (unsafe: string): Literal['contents'] => ({
    unsafe: createUnsafePattern(anyOf(unsafe, ESCAPE, divider ?? NOTHING)),
    ambiguous: new RegExp(ESCAPE),
  });
  const address = createForm(raw`[\s()<>]`);
  // As in `[text](<a b.pdf> "title")`.
  const inParentheses = createScanner(
    [
      { open: '<', close: '>', contents: createForm('[<>]') },
      { open: raw`(?<! ) +"`, close: '"', contents: createForm('"') },
      { open: raw`(?<! ) +'`, close: "'", contents: createForm("'") },
    ],
    address,
  );
  const linkText = createTextScanner({ unsafe: anyOf(raw`[[\]\\]`, divider ?? NOTHING) });
  const literals = [
    { open: DEFINITION, close: raw`(?!\S)`, contents: address },
    { open: LINK_TEXT, close: raw`\]`, contents: linkText },
    { open: LINK_ADDRESS, close: raw`\)`, skip: raw`\([^()\n]*\)`, contents: inParentheses },
    { open: AUTOLINK, close: raw`>|(?=\s)`, contents: address },
    tag,
  ];
  return createScanner(literals, createTextScanner({ unsafe: divider, isProse: !divider }));
}
