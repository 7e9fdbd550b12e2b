// All extensions share one thread, so work waits for a pause in typing and then goes in slices.
import type * as vscode from 'vscode';
import type { Steps } from '../codec/steps';

/** For work that the user waits for, and for work that goes on while they type. */
const COMMAND_SLICE_MS = 10;
const BACKGROUND_SLICE_MS = 2;
/** A timer of 1 ms can fire before Node has looked at its input. */
const REST_MS = 2;
const PAUSE_MS = 200;

type Rest = (resume: () => void) => unknown;

const restAWhile: Rest = (resume) => setTimeout(resume, REST_MS);
/** Node can look at its input and go on at once. A web worker needs the timer. */
const restBriefly = (globalThis as { setImmediate?: Rest }).setImmediate ?? restAWhile;

/** @returns A function to await often, which lets other work in when a slice of time is used up. */
export function createPacer(sliceMs = COMMAND_SLICE_MS, rest = restBriefly): () => Promise<void> {
  let sliceStart = performance.now();
  return async () => {
    if (performance.now() - sliceStart < sliceMs) return;
    await new Promise<void>((resume) => rest(resume));
    sliceStart = performance.now();
  };
}

export const createBackgroundPacer = (): (() => Promise<void>) =>
  createPacer(BACKGROUND_SLICE_MS, restAWhile);

/** Called between steps with the share that is done. It may wait, or throw to stop the work. */
export type Pause = (done: number) => Promise<void>;

export async function paced<Result>(
  steps: Steps<Result>,
  pause: Pause = createPacer(),
): Promise<Result> {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    await pause(step.value);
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

  isScheduled(key: Key): boolean {
    return this.timers.has(key);
  }

  dispose(): void {
    for (const timer of this.timers.values()) clearTimeout(timer);
  }
}
