// All extensions share one thread. So long work waits for a pause in typing, and then runs in short
// slices of time that let other work in between.
import * as vscode from 'vscode';
import type { Steps } from '../text/steps';

/**
 * How long a slice lasts: in a command that the user waits for, and in work done while they type.
 */
const COMMAND_SLICE_MS = 10;
const BACKGROUND_SLICE_MS = 2;
/** A timer of 1 ms can fire before Node has handled pending messages. */
const TIMER_MS = 2;
/** An `await` takes longer than a very short step, so such steps share one. */
const BETWEEN_PAUSES_MS = 0.5;
const DEBOUNCE_MS = 200;

type Scheduler = (resume: () => void) => unknown;

const resumeAfterTimer: Scheduler = (resume) => setTimeout(resume, TIMER_MS);
/** In Node, `setImmediate` handles pending messages with no delay. A web worker needs the timer. */
const resumeSoon = (globalThis as { setImmediate?: Scheduler }).setImmediate ?? resumeAfterTimer;

/**
 * @returns A function to await often, which lets other work in when a slice of time is used up. It
 * throws CancellationError once the token is cancelled.
 */
export function createPacer(
  token?: vscode.CancellationToken,
  sliceMs = COMMAND_SLICE_MS,
  schedule = resumeSoon,
): () => Promise<void> {
  let sliceStart = performance.now();
  return async () => {
    if (performance.now() - sliceStart >= sliceMs) {
      await new Promise<void>((resume) => schedule(resume));
      sliceStart = performance.now();
    }
    if (token?.isCancellationRequested) throw new vscode.CancellationError();
  };
}

export function createBackgroundPacer(token?: vscode.CancellationToken): () => Promise<void> {
  return createPacer(token, BACKGROUND_SLICE_MS, resumeAfterTimer);
}

/** Called between steps with the fraction that is done. It may wait, or throw to stop the work. */
export type Pause = (done: number) => Promise<void>;

export async function runPaced<Result>(
  steps: Steps<Result>,
  pause: Pause = createPacer(),
): Promise<Result> {
  for (let resumed = -Infinity; ;) {
    const step = steps.next();
    if (step.done) return step.value;
    if (performance.now() - resumed < BETWEEN_PAUSES_MS) continue;
    await pause(step.value);
    resumed = performance.now();
  }
}

/** Runs its action for a key once that key has not been scheduled for a moment. */
export class Debouncer<Key> implements vscode.Disposable {
  private readonly timers = new Map<Key, { readonly id: number; readonly deadline: number }>();

  /**
   * @param longestWaitMs The action runs after this long, even if the key keeps being scheduled.
   */
  constructor(
    private readonly action: (key: Key) => unknown,
    private readonly longestWaitMs = Infinity,
  ) {}

  schedule(key: Key): void {
    const now = performance.now();
    const { id, deadline = now + this.longestWaitMs } = this.timers.get(key) ?? {};
    // Keep the current timer if a new one would fire after the deadline.
    if (id !== undefined && now + DEBOUNCE_MS > deadline) return;
    clearTimeout(id);
    const run = (): void => {
      this.timers.delete(key);
      this.action(key);
    };
    this.timers.set(key, { id: setTimeout(run, DEBOUNCE_MS), deadline });
  }

  isScheduled(key: Key): boolean {
    return this.timers.has(key);
  }

  dispose(): void {
    for (const { id } of this.timers.values()) clearTimeout(id);
  }
}
