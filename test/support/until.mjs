// timers.mjs replaces the global one, and must not count this polling.
const { setTimeout } = globalThis;

/** Repeats a check until it stops throwing, and returns its result. */
export async function until(check, timeout = 30_000) {
  const deadline = Date.now() + timeout;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await new Promise((resolve) => setTimeout(resolve, 25));
    }
  }
}
