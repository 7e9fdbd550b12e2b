// Finds the path of each JSON string, such as `customer.name`. All items of an array share one
// path, unless the array is a row, like the inner ones of `[["a", "b"], ["c", "d"]]`. The keys of
// an object share a path too. An object whose keys are all integers counts as an array, because
// that is how pandas writes a column: `{"name": {"0": "a", "1": "b"}}`.
import type { Steps } from '../text/steps';
import { forEachMatch, MATCHES_PER_STEP } from './patterns';
import { readText } from './serialize';
import { CODE, type Syntax, type Value } from './value';

/** The step from an object to its keys. */
const KEYS = Symbol('keys');

const INTEGER = /^-?\d+$/;
/** An object whose first key is an integer, as in `{"0":`. */
const FIRST_INTEGER_KEY = /\{\s*"-?\d+"/;

/** A key, the index in a row, or undefined for any item of an array. */
type Step = string | number | typeof KEYS | undefined;

/** There is one object for each path, so two are compared with `===`, however deep they are. */
export class JsonPath {
  private readonly children = new Map<Step, JsonPath>();

  constructor(
    private readonly parent?: JsonPath,
    private readonly step?: Step,
  ) {}

  getChild(step?: Step): JsonPath {
    const known = this.children.get(step);
    if (known) return known;
    const child = new JsonPath(this, step);
    this.children.set(step, child);
    return child;
  }

  /** Returns the path's keys joined by dots, or undefined if it has none. */
  getName(): string | undefined {
    const steps = [this.step];
    for (let path = this.parent; path; path = path.parent) steps.push(path.step);
    const keys = steps.filter((step) => typeof step === 'string').reverse();
    return keys.length > 0 ? keys.join('.') : undefined;
  }

  get index(): number | undefined {
    return typeof this.step === 'number' ? this.step : undefined;
  }

  get isOfKeys(): boolean {
    return this.step === KEYS;
  }
}

/** An object or an array that is open. */
interface Container {
  readonly path: JsonPath;
  readonly kind: 'object' | 'array' | 'row';
  /** True if it is written with braces and keys, even if it counts as an array. */
  readonly hasKeys: boolean;
  /** Containers are numbered in the order in which they open. */
  readonly id: number;
  /** The index of the item that comes next. */
  index: number;
  /** The path of the value that comes next. Absent where a key comes next. */
  next: JsonPath | undefined;
}

/** Returns the ids of the objects whose keys are all integers. */
export function* findNumberedObjects(text: string, syntax: Syntax): Steps<Set<number>> {
  const numbered = new Set<number>();
  if (!FIRST_INTEGER_KEY.test(text)) return numbered;
  const named = new Set<number>();
  yield* visitJsonStrings(text, syntax, ({ start, end, object }) => {
    if (object === undefined) return;
    if (!INTEGER.test(text.slice(start, end))) named.add(object);
    if (named.has(object)) numbered.delete(object);
    else numbered.add(object);
  });
  return numbered;
}

/** @param numbered The ids of the objects that count as arrays. */
export function* visitJsonStrings(
  text: string,
  syntax: Syntax,
  visit: (value: Value, path: JsonPath) => void,
  numbered: ReadonlySet<number> = new Set(),
): Steps<void> {
  const root = new JsonPath();
  const open: Container[] = [];
  let opened = 0;

  function followMark(mark: string): void {
    const current = open.at(-1);
    if (mark === '{' || mark === '[') {
      const path = current ? (current.next ?? current.path) : root;
      const hasKeys = mark === '{';
      // In JSON Lines, the file itself is the outer array.
      const isInArray = current ? current.kind !== 'object' : syntax.isLineByLine;
      const kind = hasKeys && !numbered.has(opened) ? 'object' : isInArray ? 'row' : 'array';
      const next = hasKeys ? undefined : path.getChild();
      open.push({ path, kind, hasKeys, id: opened++, index: 0, next });
    } else if (mark === ',') {
      if (current?.hasKeys) current.next = undefined;
      else if (current) current.index++;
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
    // A value whose form has no escapes is part of a comment.
    else if (!form.escapes) continue;
    else if (current?.kind === 'row' && current.next)
      visit(value, current.path.getChild(current.index));
    else if (!current || current.next) visit(value, current?.next ?? root);
    else {
      visit({ ...value, object: current.id }, current.path.getChild(KEYS));
      const key = readText(text.slice(start, end), form);
      current.next = current.path.getChild(current.kind === 'object' ? key : undefined);
      if (current.kind === 'row') current.index = Number(key);
    }
  }
}
