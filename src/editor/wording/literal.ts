// Shows users' text as text, in places that would otherwise act on it.
import { formatCodePoint } from '../../codec/strings/utf16';

/** Spells out characters that are invisible, look like a space or reorder text, as in `⟨LF⟩`. */
export function revealInvisible(text: string): string {
  const invisible = /(?! )[\p{C}\p{Z}\p{Default_Ignorable_Code_Point}]/gu;
  return text.replace(invisible, (character, offset: number) => {
    // In an emoji, joiners and variation selectors are part of what is seen.
    const emojiJoiner =
      /(?<=\p{Extended_Pictographic}[\ufe0f\p{Emoji_Modifier}]?)(?:\u200d|\ufe0f)/uy;
    emojiJoiner.lastIndex = offset;
    if (emojiJoiner.test(text)) return character;
    const codePoint = character.codePointAt(0) ?? 0;
    return (
      { '\n': '⟨LF⟩', '\r': '⟨CR⟩', '\t': '⟨TAB⟩' }[character] ?? `⟨${formatCodePoint(codePoint)}⟩`
    );
  });
}

/**
 * Makes text safe for notifications, pickers and the status bar. They turn `[a](b)` into a link and
 * `$(a)` into an icon, and have no common way to escape either, so a zero-width space breaks them
 * up.
 */
export function toSafeLabel(text: string): string {
  return revealInvisible(text).replace(/([\]$])\(/g, '$1\u200b(');
}

/**
 * Wraps text in a Markdown code span, with a fence longer than any run of backticks in the text.
 */
export function toCodeSpan(text: string): string {
  const shown = revealInvisible(text);
  const longest = Math.max(0, ...(shown.match(/`+/g) ?? []).map(({ length }) => length));
  const fence = '`'.repeat(longest + 1);
  // Markdown takes one space off each end, if both have one and more stands between.
  const padding = /^[` ]|[` ]$/.test(shown) && shown.trim() ? ' ' : '';
  return fence + padding + shown + padding + fence;
}
