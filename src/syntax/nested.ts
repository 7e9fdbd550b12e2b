// A value may contain another language, such as SQL in Python or JSON in JSON. That language is
// unknown, but its punctuation shows in the rest of the value: `show('…')` has quotes, and
// `"%s …" % name` has a `%`. New text that adds the same punctuation may be read as code.
import type { Steps } from '../text/steps';
import type { Text } from '../text/chunks';
import type { Edit } from '../text/edits';
import { readAroundValue, scanFromOrigin } from './rescan';
import { readInSteps } from './serialize';
import type { Syntax, Value } from './value';

/** Pairs of patterns: adding the first is risky if the rest of the value matches the second. */
const MARKS: readonly (readonly [brought: RegExp, inRest: RegExp])[] = [
  [/"/, /"/],
  [/'/, /'/],
  [/`/, /`/],
  [/%/, /%/],
  [/\$/, /\$/],
  [/[{}]/, /[{}]/],
  // Between quotes of the inner language, these would need that language's escapes.
  [/\\/, /[\\"']/],
  [/[\r\n\t]/, /["']/],
];
const ANY_MARK = /["'`%${}\\\r\n\t]/;

export class NestingCheck {
  /** Caches the punctuation of the last value that consisted of several parts. */
  private parts: { readonly origin: number; readonly text: string } | undefined;

  constructor(
    private readonly text: Text,
    private readonly syntax: Syntax,
  ) {}

  /** Finds a character that the changes add to a value, and that `MARKS` makes risky there. */
  *findShared(value: Value, changes: readonly Edit[]): Steps<string | undefined> {
    const isWholeText = value.form.isFreeText === true && !value.isPart;
    if (isWholeText || !changes.some(({ text }) => ANY_MARK.test(text))) return undefined;
    let [before, after, rest, done] = ['', '', '', value.start];
    for (const { start, end, text } of changes) {
      before += yield* readInSteps(this.text.slice(start, end), value.form);
      after += text;
      if (!value.isPart) rest += yield* readInSteps(this.text.slice(done, start), value.form);
      done = end;
      yield 0;
    }
    rest += yield* value.isPart
      ? this.readParts(value)
      : readInSteps(this.text.slice(done, value.end), value.form);
    // Punctuation that the old text had too is not new: encoding keeps some of it.
    const mark = MARKS.find(
      ([brought, inRest]) => brought.test(after) && !brought.test(before) && inRest.test(rest),
    );
    return mark?.[0].exec(after)?.[0];
  }

  private *readParts(value: Value): Steps<string> {
    if (this.parts?.origin === value.origin) return this.parts.text;
    const { text, offset } = readAroundValue(this.text, value);
    const values = yield* scanFromOrigin(
      text,
      this.syntax,
      value.origin - offset,
      value.end - offset,
    );
    let all = '';
    for (const { start, end, form, isPart } of values) {
      if (!isPart) continue;
      all += yield* readInSteps(text.slice(start, end), form);
      if (form.isQuotation) all += form.quote ?? '';
    }
    // Keep only the distinct marks, because each later change searches this text again.
    const marks = [...new Set(all.match(/["'`%${}\\]/g))].join('');
    this.parts = { origin: value.origin, text: marks };
    return marks;
  }
}
