// An input box drops line ends and hides some characters, so they are shown by name, as in `⟨LF⟩`.
import { revealInvisible } from './literal';

/** A character's name as `revealInvisible` writes it, such as `⟨LF⟩` or `⟨U+200B⟩`. */
const CHARACTER_NAME = /⟨(LF|CR|TAB|U\+(?:10|[0-9A-F])?[0-9A-F]{4})⟩/g;
const NAMED: Readonly<Record<string, string | undefined>> = { LF: '\n', CR: '\r', TAB: '\t' };

export function escapeInvisible(text: string): string {
  // If the text already contains a name such as `⟨LF⟩`, escape its bracket so that it is preserved.
  return revealInvisible(text.replace(CHARACTER_NAME, '⟨U+27E8⟩$1⟩'));
}

export function restoreInvisible(shown: string): string {
  return shown.replace(
    CHARACTER_NAME,
    (_, name: string) => NAMED[name] ?? String.fromCodePoint(parseInt(name.slice(2), 16)),
  );
}
