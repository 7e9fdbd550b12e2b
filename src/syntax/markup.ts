// XML and HTML: attributes and text.
import { createEntityEscapes, getHtmlEntities, XML_ENTITIES } from './entities';
import { createPartsScanner, createTextScanner } from './free-text';
import { createScanner, type Literal } from './literals';
import { anyOf, BRACED_VARIABLE, DOUBLE_BRACES, matchEnclosed } from './patterns';
import { CODE, type Form, type Syntax, type Value, type ValueScanner } from './value';

const { raw } = String;

/** Matches the characters that XML forbids, and that HTML may read as other characters. */
const FORBIDDEN = raw`[\0-\x08\v\f\x0e-\x1f\ufffe\uffff]`;
/** The interpolations of template languages, which are common in HTML: `{{ a }}`, `<% a %>`. */
const TEMPLATE = anyOf(
  DOUBLE_BRACES,
  matchEnclosed(raw`\{%`, raw`%\}`),
  matchEnclosed('<%', '%>'),
  matchEnclosed(raw`<\?`, raw`\?>`),
  BRACED_VARIABLE,
);
const TEMPLATE_START = raw`\{[{%]|\$\{`;
/** What may be special in a script, a style or a processing instruction. */
const IN_SCRIPT = '[<\\\\"\'`${}]';
/** As in `<?xml version="1.0" encoding="ISO-8859-1"?>` and `<meta charset=windows-1252>`. */
const XML_DECLARATION = /^<\?xml [^>]*?encoding=["']([\w.-]+)/;
const META_CHARSET = /<meta [^<>]*?charset=["']?([\w.-]+)/i;

/** @param quote The quote of an attribute, or nothing for text. */
function createForm(isHtml: boolean, quote: string): Form {
  // A parser turns CRLF into LF, and XML turns each blank of an attribute into a space.
  const blanks =
    quote && !isHtml
      ? { pattern: raw`\r\n?|[\t\n]`, readAs: ' ' }
      : { pattern: raw`\r\n?`, readAs: '\n' };
  const characters = raw`[&<>${quote}\t\r\n${isHtml ? '' : raw`\x85`}\u2028\u2029]`;
  // A raw blank at either end of an element's text would be read as indentation.
  const special = quote ? characters : anyOf(characters, '^ | $');
  return {
    quote,
    unsafe: new RegExp(isHtml ? anyOf(FORBIDDEN, TEMPLATE_START) : FORBIDDEN, 'g'),
    escapes: createEntityEscapes(isHtml ? getHtmlEntities() : XML_ENTITIES, special, blanks),
  };
}

/** A tag, such as `<a href="b">`, whose values are those of its attributes. */
export function createTag(isHtml: boolean): Literal {
  const interpolation = isHtml ? TEMPLATE : undefined;
  const [inDoubleQuotes, inSingleQuotes] = ['"', "'"].map((quote) => createForm(isHtml, quote));
  const unquoted = {
    ...inDoubleQuotes,
    quote: '',
    unsafe: new RegExp(anyOf(FORBIDDEN, TEMPLATE_START, "[\\s'=`]|^\\{|^$"), 'g'),
    fallbacks: [inDoubleQuotes],
  };
  const attributes = [
    { open: '"', close: '"', spansLines: true, interpolation, contents: inDoubleQuotes },
    { open: "'", close: "'", spansLines: true, interpolation, contents: inSingleQuotes },
    { open: raw`=(?=[^\s"'{])`, close: raw`(?=\s|$)`, interpolation, contents: unquoted },
  ];
  return {
    open: raw`<[/!]?(?=[\w:\x80-\uffff])`,
    // A `<!DOCTYPE` can contain further declarations, which are tags of their own.
    close: '>|(?=<!)',
    skip: anyOf('"[^"]*"', "'[^']*'"),
    spansLines: true,
    contents: createScanner(attributes, CODE),
  };
}

export function createMarkup(isHtml: boolean): Syntax {
  const inText = createForm(isHtml, '');

  /** The indentation around an element's text is not part of its value. */
  function scanText(text: string, from: number, origin = from): Value[] {
    const all = text.slice(from);
    const start = from + Math.max(0, all.search(/[^ \t\r\n]/));
    let end = text.length;
    while (end > start && ' \t\r\n'.includes(text[end - 1])) end--;
    return [{ start, end, form: inText, origin }];
  }

  const createSection = (open: string, close: string, contents: ValueScanner): Literal => ({
    open,
    close,
    spansLines: true,
    contents,
  });
  const inScript = createTextScanner({ unsafe: anyOf(IN_SCRIPT, raw`\?>`) });
  const onlyInHtml = [
    createSection(raw`<(?:script|SCRIPT)\b`, '</(?:script|SCRIPT)>', inScript),
    createSection(raw`<(?:style|STYLE)\b`, '</(?:style|STYLE)>', inScript),
    { open: TEMPLATE, close: '', contents: CODE },
  ];
  const literals = [
    // A comment cannot end in `-`, so a `-` there counts as part of the closer.
    createSection('<!--', '---?>', createTextScanner({ unsafe: '--' })),
    createSection(raw`<!\[CDATA\[`, raw`\]\]>`, createPartsScanner({ unsafe: raw`\]\]>` })),
    createSection(raw`<\?`, raw`\?>`, inScript),
    ...(isHtml ? onlyInHtml : []),
    createTag(isHtml),
  ];
  return {
    scan: createScanner(literals, scanText),
    restarts: [/(?=<[\w/])/],
    encodingDeclaration: isHtml ? META_CHARSET : XML_DECLARATION,
  };
}
