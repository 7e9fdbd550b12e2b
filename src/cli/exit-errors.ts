/** A key or a file that cannot be converted. The command exits with 1. */
export class InputError extends Error {}

/** A mistake in the arguments or in the settings file. The command exits with 2. */
export class UsageError extends Error {}

/** Returns the cause of a failed system call, such as "no such file or directory". */
export function describeSystemError(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  // Node puts the code before that, and the call after it: `ENOENT: no such file…, open 'a'`.
  return /^E[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message;
}
