// Chooses a few short, evenly spaced samples by which a long text is classified.
import type { Text } from '../text/chunks';
import type { Span } from '../text/span';

export const SAMPLE_COUNT = 4;
export const SAMPLE_LENGTH = 500;

export function listSampleSpans({ length }: Text): Span[] {
  if (length <= SAMPLE_COUNT * SAMPLE_LENGTH) return [{ start: 0, end: length }];
  return Array.from({ length: SAMPLE_COUNT }, (_, index) => {
    const start = Math.floor((index * (length - SAMPLE_LENGTH)) / (SAMPLE_COUNT - 1));
    return { start, end: start + SAMPLE_LENGTH };
  });
}
