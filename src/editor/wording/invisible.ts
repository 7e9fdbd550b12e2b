// An input box drops line ends and hides some characters, so they are shown by name, as in `⟨LF⟩`.
import { revealInvisible } from './literal';

/** A character's name as `revealInvisible` writes it, such as `⟨LF⟩` or `⟨U+200B⟩`. */
const SPELT = /⟨(LF|CR|TAB|U\+(?:10|[0-9A-F])?[0-9A-F]{4})⟩/g;
const NAMED: Readonly<Record<string, string | undefined>> = { LF: '\n', CR: '\r', TAB: '\t' };

export function spellInvisible(text: string): string {
  // If the text already contains a name such as `⟨LF⟩`, escape its bracket so that it is preserved.
  return revealInvisible(text.replace(SPELT, '⟨U+27E8⟩$1⟩'));
}

export function restoreInvisible(spelt: string): string {
  return spelt.replace(
    SPELT,
    (_, name: string) => NAMED[name] ?? String.fromCodePoint(parseInt(name.slice(2), 16)),
  );
}
