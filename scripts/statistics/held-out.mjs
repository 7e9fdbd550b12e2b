import { createHash } from 'node:crypto';

/** Selects half of all samples by hash. They are for measuring, never for training or tuning. */
export function isHeldOut(sample) {
  return (createHash('shake256', { outputLength: 4 }).update(sample).digest()[0] & 1) === 1;
}
