// An input box drops line ends and hides other characters, so they are spelt out, as in `⟨LF⟩`.
import { revealInvisible } from './literal';

const SPELT = /⟨(LF|CR|TAB|U\+(?:10|[0-9A-F])?[0-9A-F]{4})⟩/g;
const NAMED: Readonly<Record<string, string | undefined>> = { LF: '\n', CR: '\r', TAB: '\t' };

export function spellInvisible(text: string): string {
  // Text that looks spelt out already must come back as it is.
  return revealInvisible(text.replace(SPELT, '⟨U+27E8⟩$1⟩'));
}

export function restoreInvisible(spelt: string): string {
  return spelt.replace(
    SPELT,
    (_, name: string) => NAMED[name] ?? String.fromCodePoint(parseInt(name.slice(2), 16)),
  );
}
