import { once } from 'node:events';
import { revealInvisible } from '../editor/wording/literal';

/** Writes to standard output, and waits if its reader is slower than the command. */
export async function write(output: string | Uint8Array): Promise<void> {
  if (!process.stdout.write(output)) await once(process.stdout, 'drain');
}

/** A message can quote the input, whose control characters must not reach the terminal. */
export function printError(message: string): void {
  process.stderr.write(`mece: ${revealInvisible(message)}\n`);
}
