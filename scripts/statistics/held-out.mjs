import { createHash } from 'node:crypto';

/** Half of all samples, chosen by hash. They are for measuring, never for training or tuning. */
export function isHeldOut(sample) {
  return (createHash('shake256', { outputLength: 4 }).update(sample).digest()[0] & 1) === 1;
}
