// XML and HTML: attributes and text, with their entities.
import { characterEntitiesHtml4 } from 'character-entities-html4';
import { createEscapes } from './escapes';
import { createTextScanner } from './free-text';
import { createScanner, type Literal } from './literals';
import { anyOf, BRACED_VARIABLE, matchEnclosed } from './patterns';
import { CODE, type Form, type Syntax, type Value } from './value';

type Entities = Readonly<Record<string, string>>;

const XML_ENTITIES: Entities = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
/** Matches the characters that XML cannot hold at all, and that HTML reads as others. */
const FORBIDDEN = '[\\0-\\x08\\v\\f\\x0e-\\x1f\\ufffe\\uffff]';
/** The interpolations of template languages, which HTML files often hold: `{{ a }}`, `<% a %>`. */
const TEMPLATE = anyOf(
  matchEnclosed('\\{\\{', '\\}\\}'),
  matchEnclosed('\\{%', '%\\}'),
  matchEnclosed('<%', '%>'),
  matchEnclosed('<\\?', '\\?>'),
  BRACED_VARIABLE,
);

export function createMarkup(isHtml: boolean): Syntax {
  const entities = isHtml ? { ...characterEntitiesHtml4, ...XML_ENTITIES } : XML_ENTITIES;
  const interpolation = isHtml ? TEMPLATE : undefined;
  const unsafe = isHtml ? `${FORBIDDEN}|\\{[{%]|\\$\\{` : FORBIDDEN;

  /** @param quote The quote of an attribute, or nothing for text. */
  function createForm(quote: string): Form {
    // A parser turns CRLF into LF, and XML turns each blank of an attribute into a space.
    const blank = quote && !isHtml ? ' ' : '\n';
    const pattern = `&#?\\w+;|\\r\\n?${blank === ' ' ? '|[\\t\\n]' : ''}`;
    return {
      quote,
      unsafe: new RegExp(unsafe, 'g'),
      escapes: createEscapes({
        pattern,
        read: (escape) =>
          escape.startsWith('&') ? readEntity(escape.slice(1, -1), entities) : blank,
        special: `[&<>${quote}\\t\\r\\n${isHtml ? '' : '\\x85'}\\u2028\\u2029]`,
        write: writeEntity,
      }),
    };
  }

  const [inText, inDoubleQuotes, inSingleQuotes] = ['', '"', "'"].map(createForm);
  const unquoted = {
    ...inText,
    unsafe: new RegExp(`${unsafe}|[\\s"'=\`]|^$`, 'g'),
    fallbacks: [inDoubleQuotes],
  };
  const attributes = createScanner(
    [
      { open: '"', close: '"', spansLines: true, interpolation, contents: inDoubleQuotes },
      { open: "'", close: "'", spansLines: true, interpolation, contents: inSingleQuotes },
      { open: '=(?=[^\\s"\'{])', close: '(?=\\s|$)', interpolation, contents: unquoted },
    ],
    CODE,
  );

  /** The indent around an element's text is layout, and no part of its value. */
  function scanText(text: string, from: number): Value[] {
    const trimmed = text.slice(from).trimStart();
    const start = text.length - trimmed.length;
    return [{ start, end: start + trimmed.trimEnd().length, form: inText }];
  }

  const createSection = (open: string, close: string, unsafe: string): Literal => ({
    open,
    close,
    spansLines: true,
    contents: createTextScanner(unsafe),
  });
  const inScript = '[<\\\\"\'`${}]';
  const literals: Literal[] = [
    createSection('<!--', '-->', '--'),
    createSection('<!\\[CDATA\\[', '\\]\\]>', '\\]\\]>'),
    createSection('<\\?', '\\?>', inScript + '|\\?>'),
    ...(isHtml
      ? [
          createSection('<(?:script|SCRIPT)\\b', '</(?:script|SCRIPT)>', inScript),
          createSection('<(?:style|STYLE)\\b', '</(?:style|STYLE)>', inScript),
          { open: TEMPLATE, close: '', contents: CODE },
        ]
      : []),
    {
      open: '<[/!]?(?=[\\w:\\x80-\\uffff])',
      close: '>|(?=<!)',
      skip: '"[^"]*"|\'[^\']*\'',
      spansLines: true,
      contents: attributes,
    },
  ];
  return { scan: createScanner(literals, scanText), restarts: [/(?=<[\w/])/] };
}

function readEntity(name: string, entities: Entities): string | undefined {
  if (!name.startsWith('#')) return Object.hasOwn(entities, name) ? entities[name] : undefined;
  const code = Number(name.replace(/^#x/i, '0x').replace('#', ''));
  // HTML reads most numbers from 0x80 to 0x9f as Windows-1252.
  const isSure = code > 0 && code <= 0x10ffff && (code < 0x80 || code > 0x9f || code === 0x85);
  return isSure ? String.fromCodePoint(code) : undefined;
}

function writeEntity(character: string): string {
  const name = Object.keys(XML_ENTITIES).find((each) => XML_ENTITIES[each] === character);
  return `&${name ?? `#${character.charCodeAt(0)}`};`;
}
