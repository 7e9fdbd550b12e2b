// Escapes the user's text for places that would otherwise interpret it, such as Markdown.
import { formatCodePoint } from '../../text/utf16';

/** Replaces characters that are invisible, look like a space or reorder text, as in `⟨LF⟩`. */
export function revealInvisible(text: string): string {
  const invisible = /(?! )[\p{C}\p{Z}\p{Default_Ignorable_Code_Point}]/gu;
  return text.replace(invisible, (character, offset: number) => {
    // In an emoji, joiners and variation selectors are part of the visible character.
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
 * Makes text safe for notifications, pickers and the status bar, which turn `[a](b)` into a link
 * and `$(a)` into an icon. They share no way to escape these, so a zero-width space is inserted.
 */
export function toSafeLabel(text: string): string {
  return revealInvisible(text).replace(/([\]$])\(/g, '$1\u200b(');
}

/** Wraps text in a Markdown code span, with a fence longer than any run of backticks in it. */
export function toCodeSpan(text: string): string {
  const shown = revealInvisible(text);
  const longest = Math.max(0, ...(shown.match(/`+/g) ?? []).map(({ length }) => length));
  const fence = '`'.repeat(longest + 1);
  // Markdown strips one space from each end of a code span, unless it contains only spaces.
  const padding = /^[` ]|[` ]$/.test(shown) && shown.trim() ? ' ' : '';
  return fence + padding + shown + padding + fence;
}
