// Shows users' text as text, in places that would otherwise act on it.
import { formatCodePoint } from '../codec/utf16';

/** What shows as nothing, as a mere space, or by moving the text around it. */
const INVISIBLE = /(?! )[\p{C}\p{Z}\p{Default_Ignorable_Code_Point}]/gu;
/** In an emoji, joiners and variation selectors are part of what is seen. */
const EMOJI_GLUE = /(?<=\p{Extended_Pictographic}[\ufe0f\p{Emoji_Modifier}]?)(?:\u200d|\ufe0f)/uy;

/** Spells out invisible characters, so that none can hide, break the line or reorder it. */
export function visible(text: string): string {
  return text.replace(INVISIBLE, (character, offset: number) => {
    EMOJI_GLUE.lastIndex = offset;
    if (EMOJI_GLUE.test(text)) return character;
    const codePoint = character.codePointAt(0) ?? 0;
    return (
      { '\n': '⟨LF⟩', '\r': '⟨CR⟩', '\t': '⟨TAB⟩' }[character] ?? `⟨${formatCodePoint(codePoint)}⟩`
    );
  });
}

/** For notifications, which make a link of `[label](command:…)` and have no way to escape it. */
export function withoutLinks(text: string): string {
  return visible(text).replaceAll('](', ']\u200b(');
}
