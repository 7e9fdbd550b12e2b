// The entities of XML, HTML and JSX, such as `&amp;` and `&#233;`.
import { characterEntitiesHtml4 } from 'character-entities-html4';
import { createEscapes, type Escapes } from './escapes';
import { anyOf, NOTHING } from './patterns';

type Entities = Readonly<Record<string, string>>;

export const XML_ENTITIES: Entities = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

export function getHtmlEntities(): Entities {
  return { ...characterEntitiesHtml4, ...XML_ENTITIES };
}

/**
 * @param special A pattern for the characters that are written as entities.
 * Raw whitespace that the parser normalises, such as CRLF, which it reads as LF.
 */
export function createEntityEscapes(
  entities: Entities,
  special: string,
  blanks = { pattern: NOTHING, readAs: '' },
): Escapes {
  return createEscapes({
    pattern: anyOf('&#?\\w+;', blanks.pattern),
    read: (escape) =>
      escape.startsWith('&') ? readEntity(escape.slice(1, -1), entities) : blanks.readAs,
    special,
    write: writeEntity,
  });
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
