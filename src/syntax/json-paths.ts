// Gives each string value of JSON its path, such as `customer.name`. All items of an array share one.
import type { Steps } from '../codec/steps';
import { forEachMatch, MATCHES_PER_STEP } from './patterns';
import { readText } from './spelling';
import { CODE, type Syntax, type Value } from './value';

/** There is one object for each path, so two are compared with `===`, however deep they are. */
export class JsonPath {
  private readonly children = new Map<string | undefined, JsonPath>();

  /** @param key Absent for the items of an array, and for the root. */
  constructor(
    private readonly parent?: JsonPath,
    private readonly key?: string,
  ) {}

  getChild(key?: string): JsonPath {
    let child = this.children.get(key);
    if (!child) this.children.set(key, (child = new JsonPath(this, key)));
    return child;
  }

  /** @returns Undefined if the path has no key. */
  getName(): string | undefined {
    const keys = [this.key];
    for (let path = this.parent; path; path = path.parent) keys.push(path.key);
    const named = keys.filter((key) => key !== undefined).reverse();
    return named.length > 0 ? named.join('.') : undefined;
  }
}

/** An object or an array that is open. */
interface Container {
  readonly path: JsonPath;
  readonly isArray: boolean;
  /** The path of the value that comes next. Absent where a key comes next. */
  next: JsonPath | undefined;
}

export function* visitJsonStrings(
  text: string,
  syntax: Syntax,
  visit: (value: Value, path: JsonPath) => void,
): Steps<void> {
  const root = new JsonPath();
  const open: Container[] = [];

  function followMark(mark: string): void {
    const current = open.at(-1);
    if (mark === '{' || mark === '[') {
      const path = current ? (current.next ?? current.path) : root;
      open.push({ path, isArray: mark === '[', next: mark === '[' ? path.getChild() : undefined });
    } else if (mark === ',') {
      if (current && !current.isArray) current.next = undefined;
    } else if (mark !== '\n') {
      open.pop();
    } else if (syntax.isLineByLine) {
      // In JSON Lines, a record that was cut short does not reach into the next.
      open.length = 0;
    }
  }

  let count = 0;
  for (const value of syntax.scan(text, 0)) {
    if (typeof value === 'number') {
      yield value / text.length;
      continue;
    }
    if (++count % MATCHES_PER_STEP === 0) yield value.start / text.length;
    const { start, end, form } = value;
    const current = open.at(-1);
    if (form === CODE) yield* forEachMatch(text.slice(start, end), /[{}[\],\n]/g, followMark);
    // What has no escapes is the text of a comment.
    else if (!form.escapes) continue;
    else if (!current || current.next) visit(value, current?.next ?? root);
    else current.next = current.path.getChild(readText(text.slice(start, end), form));
  }
}
