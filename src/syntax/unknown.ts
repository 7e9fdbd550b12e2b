// Scans a shell script, or a language that is not known.
//
// Such a language may interpolate in any way, and may nest quotes, as in `"$(cd "$a" && pwd)/b"`.
// Even which quotes belong together is then a guess. So a quotation is a value only if nothing in
// it could be code. Otherwise it is read like the text around it, where a command converts only a
// word.
import { createTextScanner } from './free-text';
import { anyOf, PUNCTUATION } from './patterns';
import { isPercentEncoded } from './percent-escapes';
import { CODE, type ValueScanner } from './value';

const { raw } = String;

/** Starts an interpolation or escape in some language: `$a`, `@a`, `%a%`, `#{a}`, `[a]`, `\(a)`. */
const SIGIL = '[$@%`\\\\{}[\\]]';

const MAY_BE_CODE = new RegExp(
  anyOf(
    SIGIL,
    // A pipe, a redirection, `&&`, and the variables `&a` and `!a!`.
    raw`[|<>]|&&|(?<![\w=])[&!]\w`,
    // Another quote, other than the apostrophe of `l'été`.
    raw`"|(?<![\w\xc0-\uffff])'|'(?![\w\xc0-\uffff])`,
    // What lies between two nested strings starts like the `, b, ` of `"a", b, "c"`.
    '^[ ,]',
  ),
);

function isPlainText(quoted: string): boolean {
  const hasPairedParentheses = !/[()]/.test(quoted.replace(/\([^()]*\)/g, ''));
  // The `%` of `caf%C3%A9` is not a variable. With spaces, it is likelier a format: `%20s left`.
  const isEscaped = !quoted.includes(' ') && isPercentEncoded(quoted);
  return hasPairedParentheses && !MAY_BE_CODE.test(isEscaped ? quoted.replaceAll('%', '') : quoted);
}

export function createUnknownScanner(): ValueScanner {
  return createTextScanner({
    unsafe: `(?![.-])${PUNCTUATION}`,
    // The quotation may itself be in a string of several lines, so no kind of quote is safe.
    inQuotes: { unsafe: anyOf(SIGIL, `["']`), isValue: isPlainText },
    // The name of a variable ends at a dot, unlike other words.
    literals: [
      { open: raw`(?:\$|(?<!\w)@)(?=\w)`, close: raw`(?![\w\x80-\uffff])`, contents: CODE },
    ],
  });
}
