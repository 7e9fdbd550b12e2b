// All extensions share one thread, so work waits for a pause in typing and then goes in slices.
import type * as vscode from 'vscode';

const SLICE_MS = 4;
const PAUSE_MS = 200;

/** @returns A function to await often, which lets other work in when a slice of time is used up. */
export function createPacer(): () => Promise<void> {
  let sliceStart = performance.now();
  return async () => {
    if (performance.now() - sliceStart < SLICE_MS) return;
    await new Promise((resolve) => setTimeout(resolve));
    sliceStart = performance.now();
  };
}

export async function* paced<Item>(items: Iterable<Item>): AsyncGenerator<Item> {
  const pace = createPacer();
  for (const item of items) {
    yield item;
    await pace();
  }
}

/** Runs its action for a key once that key has not been scheduled for a moment. */
export class Debouncer<Key> implements vscode.Disposable {
  private readonly timers = new Map<Key, number>();

  constructor(private readonly action: (key: Key) => unknown) {}

  schedule(key: Key): void {
    clearTimeout(this.timers.get(key));
    const run = (): void => {
      this.timers.delete(key);
      this.action(key);
    };
    this.timers.set(key, setTimeout(run, PAUSE_MS));
  }

  dispose(): void {
    for (const timer of this.timers.values()) clearTimeout(timer);
  }
}
