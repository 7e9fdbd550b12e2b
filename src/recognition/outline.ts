// Reduces text in any script to an ASCII outline, which is what the table of statistics describes.
// `Crème 中文` becomes "Cre`me ^": a backtick follows an accented letter, and a caret stands for a
// run of letters of another script. The detail that the outline drops is counted as extra bits.
import { isHighSurrogate, isLowSurrogate } from '../text/utf16';

export interface Outline {
  readonly text: string;
  /** The bits needed to recover the original text from the outline. */
  readonly extraBits: number;
}

const ACCENT = '`';
const OTHER_SCRIPT = '^';
const SYMBOL = '*';

/** The cost of a character that real text almost never contains, such as a control character. */
const UNPRINTABLE_BITS = 36;
/** The cost of using another script, and the further cost of changing script inside a word. */
const SCRIPT_BITS = 4;
const SCRIPT_CHANGE_BITS = 16;

/** Replacements for ASCII that has a special meaning in the outline or in the table. */
const ASCII_REPLACEMENTS: Readonly<Record<string, Outline | undefined>> = {
  '`': { text: "'", extraBits: 5 },
  '"': { text: "'", extraBits: 1 },
  '^': { text: '~', extraBits: 1 },
  '\\': { text: '/', extraBits: 2 },
  '|': { text: '/', extraBits: 3 },
  '\t': { text: ' ', extraBits: 9 },
  '\n': { text: ' ', extraBits: 6 },
  '\r': { text: '', extraBits: 10 },
};

/** Characters that Unicode does not decompose, each followed by its closest ASCII equivalent. */
const LOOKALIKES =
  "ßs æa ÆA øo ØO œo ŒO łl ŁL đd ĐD ıi əe ƏE ħh ŋn ðd þt ÞT ÐD ŊN ɛe ƐE ɔo ƆO ǝe ɑa ɨi ɩi ʉu ʊu ɓb ƁB ɗd ƊD ɖd ƒf ɣg ƙk ƘK ɲn ŧt ʋv ƴy ʒz ʼ' ʻ' ‘' ’' “' ”' „' «' »' –- —- …. ¡( ¿( °o €$ £$";

/** Anything but printable ASCII, or a printable key of `ASCII_REPLACEMENTS`, such as `^`. */
const NEEDS_OUTLINE = /[^ !#-[\]_a-{}~]/;

const outlines = new Map<number, Outline>();

export function toOutline(text: string): Outline {
  if (!NEEDS_OUTLINE.test(text)) return { text, extraBits: 0 };

  let outline = '';
  let extraBits = 0;
  let lastForeign: number | undefined;
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    if (isHighSurrogate(unit) && isLowSurrogate(text.charCodeAt(i + 1))) {
      // Nearly all surrogate pairs are emoji.
      outline += outline.endsWith(OTHER_SCRIPT) ? '' : OTHER_SCRIPT;
      extraBits += 16;
      i++;
      continue;
    }
    let character = outlines.get(unit);
    if (!character) {
      character = outlineCharacter(unit);
      outlines.set(unit, character);
    }
    extraBits += character.extraBits;
    if (character.text !== OTHER_SCRIPT) {
      outline += character.text;
      continue;
    }
    if (!outline.endsWith(OTHER_SCRIPT)) outline += OTHER_SCRIPT;
    if (lastForeign === undefined) extraBits += SCRIPT_BITS;
    else if (!shareScript(lastForeign, unit)) extraBits += SCRIPT_CHANGE_BITS;
    lastForeign = unit;
  }
  return { text: outline, extraBits };
}

function outlineCharacter(unit: number): Outline {
  const character = String.fromCharCode(unit);
  const replacement = ASCII_REPLACEMENTS[character];
  if (replacement) return replacement;
  if (unit >= 0x20 && unit < 0x7f) return { text: character, extraBits: 0 };
  if (unit < 0xa0) return { text: SYMBOL, extraBits: UNPRINTABLE_BITS };
  if (unit === 0xa0) return { text: ' ', extraBits: 8 };

  const lookalike = LOOKALIKES.indexOf(character);
  const base = lookalike >= 0 ? LOOKALIKES[lookalike + 1] : character.normalize('NFD')[0];
  if (/[a-z]/i.test(base)) return { text: base + ACCENT, extraBits: unit > 0xff ? 4 : 1 };
  if (lookalike >= 0) return { text: base, extraBits: 3 };
  if (unit <= 0xff) return { text: SYMBOL, extraBits: 6 };
  if (unit >= 0x300 && unit < 0x370) return { text: ACCENT, extraBits: 8 };
  if (unit >= 0x4e00 && unit <= 0x9fff) return { text: OTHER_SCRIPT, extraBits: 11 };
  if (isHangul(unit)) return { text: OTHER_SCRIPT, extraBits: 10 };
  if (isChineseOrJapanese(unit)) return { text: OTHER_SCRIPT, extraBits: 7 };
  if (unit >= 0xd800 && unit < 0xf900) return { text: SYMBOL, extraBits: UNPRINTABLE_BITS };
  if (unit === 0xfe0f || unit === 0x200c || unit === 0x200d) return { text: '', extraBits: 8 };
  // The alphabets in wide use all lie below U+2000, and punctuation and symbols just above.
  // Unicode's properties would be more exact, but take milliseconds to load.
  if (unit < 0x2000) return { text: OTHER_SCRIPT, extraBits: 6 };
  if (unit < 0x2c00) return { text: SYMBOL, extraBits: 8 };
  return { text: OTHER_SCRIPT, extraBits: 17 };
}

/** Unicode keeps each script's letters together, so two that are close count as the same script. */
function shareScript(a: number, b: number): boolean {
  return a < 0x3000 || b < 0x3000 ? Math.abs(a - b) < 0x100 : isHangul(a) === isHangul(b);
}

function isHangul(unit: number): boolean {
  return unit >= 0xac00 && unit <= 0xd7a3;
}

/** Kana, and the punctuation and full-width forms that go with them and with Chinese. */
function isChineseOrJapanese(unit: number): boolean {
  return (unit >= 0x3000 && unit <= 0x30ff) || (unit >= 0xff01 && unit <= 0xff9f);
}
