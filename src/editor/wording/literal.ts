// Shows users' text as text, in places that would otherwise act on it.
import { formatCodePoint } from '../../codec/strings/utf16';

/** Spells out what shows as nothing, as a mere space, or by moving the text around it. */
export function visible(text: string): string {
  const invisible = /(?! )[\p{C}\p{Z}\p{Default_Ignorable_Code_Point}]/gu;
  return text.replace(invisible, (character, offset: number) => {
    // In an emoji, joiners and variation selectors are part of what is seen.
    const glue = /(?<=\p{Extended_Pictographic}[\ufe0f\p{Emoji_Modifier}]?)(?:\u200d|\ufe0f)/uy;
    glue.lastIndex = offset;
    if (glue.test(text)) return character;
    const codePoint = character.codePointAt(0) ?? 0;
    return (
      { '\n': '⟨LF⟩', '\r': '⟨CR⟩', '\t': '⟨TAB⟩' }[character] ?? `⟨${formatCodePoint(codePoint)}⟩`
    );
  });
}

/**
 * For notifications, pickers and the status bar. They make a link or an image of `[a](b)` and an
 * icon of `$(a)`, and have no common way to escape either, so a zero-width space breaks them up.
 */
export function label(text: string): string {
  return visible(text).replace(/([\]$])\(/g, '$1\u200b(');
}

/** For Markdown, which reads nothing in a code span but a run of backticks as long as its fence. */
export function codeSpan(text: string): string {
  const shown = visible(text);
  const longest = Math.max(0, ...(shown.match(/`+/g) ?? []).map(({ length }) => length));
  const fence = '`'.repeat(longest + 1);
  // Markdown takes one space off each end, if both have one and more stands between.
  const padding = /^[` ]|[` ]$/.test(shown) && shown.trim() ? ' ' : '';
  return fence + padding + shown + padding + fence;
}
