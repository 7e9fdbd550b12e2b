// The strings, comments and JSX of JavaScript and TypeScript.
//
// Whether a `/` opens a regular expression, or a `<` an element, depends on the tokens before it.
// So this syntax is not a list of literals: `js-tokens` divides the text, and its tokens become
// values.
import jsTokens, { type JSXToken, type Token } from 'js-tokens';
import type { Span } from '../text/span';
import { createBackslashForm, type Dialect } from './backslashes';
import {
  CODE_RESTARTS,
  IN_BLOCK_COMMENT,
  IN_LINE_COMMENT,
  MULTILINE,
  RAW_WITH_ESCAPES,
} from './code';
import { createEntityEscapes, getHtmlEntities } from './entities';
import { listContents, unlessMultiline, type Literal } from './literals';
import { anyOf, findFrom, HEX_2, HEX_4, HEX_IN_BRACES, listLines } from './patterns';
import {
  CODE,
  createUnsafePattern,
  markAsParts,
  type Form,
  type Scanned,
  type Syntax,
  type ValueScanner,
} from './value';

const { raw } = String;

const DIALECT: Dialect = {
  letters: 'bfnrtv',
  numbers: anyOf(raw`0(?!\d)`, `x${HEX_2}`, `u${HEX_4}`, `u${HEX_IN_BRACES}`),
  otherwise: 'is-dropped',
};

/** A `${` that is not escaped: it follows an even number of backslashes, or none. */
const UNESCAPED_INTERPOLATION = /\$\{(?<=(?:^|[^\\])(?:\\\\)*..)/g;
/** The position after a template's tag, as in sql`…`. A keyword or an arrow is not a tag. */
const AFTER_TAG =
  /(?<=[\w$)\]>] ?)(?<!(?:\b(?:await|case|default|do|else|in|of|return|throw|yield)|=>| >) ?)/y;
/** Code is yielded in pieces of about this length at most, so that the caller can pause. */
const MAX_CODE_LENGTH = 10_000;

/** The inside of a token, without its quotes or comment marks. */
interface Inside extends Span {
  readonly contents: Literal['contents'];
  readonly isPart?: boolean;
}

export function createJavaScript(hasJsx: boolean): Syntax {
  const forms = createForms();

  /** @returns The offset to restart from if tokenising went wrong, or else the text's length. */
  function* scanTokens(text: string, from: number): Generator<Scanned, number> {
    const nesting = new Nesting();
    let [at, done, origin] = [from, from, from];
    for (const token of jsTokens(text.slice(from), { jsx: hasJsx as true })) {
      const start = at;
      at += token.value.length;
      // What looked like an element was a type, as in `<T>(a: T) => a`.
      if (token.type === 'JSXInvalid') break;
      const wasOutermost = nesting.isOutermost;
      const isTagged = nesting.follow(token, () => findFrom(AFTER_TAG, text, start) !== null);
      const inside = findInside(token, text, { start, end: at }, forms, isTagged);
      const opens = wasOutermost && (inside !== undefined || !nesting.isOutermost);
      if (!inside && !opens && start - done < MAX_CODE_LENGTH) continue;

      if (done < start) yield { start: done, end: start, form: CODE, origin };
      if (opens) origin = start;
      done = inside ? at : start;
      if (!inside) continue;
      const values = listContents(inside.contents, text, inside, origin);
      yield* inside.isPart ? markAsParts(values) : values;
    }
    yield { start: done, end: at, form: CODE, origin };
    return at;
  }

  function* scan(text: string, from: number): Generator<Scanned> {
    try {
      for (let at = from; at < text.length;) at = yield* scanTokens(text, at);
    } catch (error) {
      // One token of some ten million characters overflows the stack. What follows has no values.
      if (!(error instanceof RangeError)) throw error;
    }
  }
  return { scan, restarts: CODE_RESTARTS };
}

/** Tracks the templates and JSX elements that are open. A scan can start only outside them all. */
class Nesting {
  /** For each open template, whether it is tagged. */
  private readonly templates: boolean[] = [];
  private elements = 0;
  private isInClosingTag = false;
  private previous = '';

  get isOutermost(): boolean {
    return this.templates.length === 0 && this.elements <= 0;
  }

  /** @returns Whether the token is part of a tagged template. */
  follow({ type, value }: Token | JSXToken, followsTag: () => boolean): boolean {
    if (type === 'NoSubstitutionTemplate') return followsTag();
    if (type === 'TemplateHead') this.templates.push(followsTag());
    if (type === 'TemplateTail') return this.templates.pop() ?? false;
    if (type === 'JSXPunctuator') this.followElement(value);
    if (type !== 'WhiteSpace') this.previous = value;
    return this.templates.at(-1) ?? false;
  }

  /** Each `<` counts as an element until its tag ends, so the end of `</a>` closes two. */
  private followElement(mark: string): void {
    if (mark === '<') this.elements = Math.max(0, this.elements) + 1;
    if (mark === '/') this.isInClosingTag = this.previous === '<';
    if (mark !== '>') return;
    if (this.isInClosingTag) this.elements -= 2;
    else if (this.previous === '/') this.elements--;
    this.isInClosingTag = false;
  }
}

interface Forms {
  /** `strings` and `attributes` are indexed by the quote character. */
  readonly strings: Readonly<Record<string, Form>>;
  readonly attributes: Readonly<Record<string, ValueScanner>>;
  readonly template: ValueScanner;
  readonly elementText: ValueScanner;
}

function createForms(): Forms {
  // Compilers of JSX trim blanks and fold line ends, and some do that after reading entities.
  const createJsxForm = (quote: string, unsafe?: string): Form => ({
    quote,
    escapes: createEntityEscapes(getHtmlEntities(), quote ? `[&${quote}]` : '[&<>{}]'),
    unsafe: createUnsafePattern(unsafe),
  });
  const byQuote = <Item>(create: (quote: string) => Item): Record<string, Item> => ({
    '"': create('"'),
    "'": create("'"),
  });
  const inTemplate = createBackslashForm(DIALECT, '`', { special: raw`\$(?=\{)` });
  const inElement = createJsxForm('', raw`^\s|\s$`);
  return {
    strings: byQuote((quote) => createBackslashForm(DIALECT, quote)),
    attributes: byQuote((quote) => unlessMultiline(createJsxForm(quote), MULTILINE)),
    template: unlessMultiline({ ...inTemplate, unsafe: UNESCAPED_INTERPOLATION }, MULTILINE),
    *elementText(text, start, origin = start) {
      for (const line of listLines(text, start)) yield { ...line, form: inElement, origin };
    },
  };
}

/** @returns Undefined for a token that is code. */
function findInside(
  token: Token | JSXToken,
  text: string,
  { start, end }: Span,
  forms: Forms,
  isTagged: boolean,
): Inside | undefined {
  const trim = (opener: number, closer: number, contents: Inside['contents']): Inside => ({
    start: start + opener,
    end: 'closed' in token && !token.closed ? end : end - closer,
    contents,
  });
  // The function of a tagged template may read its escapes in any way.
  const template = isTagged ? RAW_WITH_ESCAPES : forms.template;
  switch (token.type) {
    case 'StringLiteral':
      // A string that reaches the end of the text was probably cut off there.
      return token.closed || end === text.length
        ? trim(1, 1, forms.strings[text[start]])
        : undefined;
    case 'JSXString':
      return trim(1, 1, forms.attributes[text[start]]);
    case 'JSXText':
      return /[<{]/.test(text.charAt(end)) ? trim(0, 0, forms.elementText) : undefined;
    case 'NoSubstitutionTemplate':
      return trim(1, 1, template);
    case 'TemplateHead':
    case 'TemplateMiddle':
      return { ...trim(1, 2, template), isPart: true };
    case 'TemplateTail':
      return { ...trim(1, 1, template), isPart: true };
    case 'SingleLineComment':
      return trim(2, 0, IN_LINE_COMMENT);
    case 'MultiLineComment':
      return trim(2, 2, IN_BLOCK_COMMENT);
    default:
      return undefined;
  }
}
