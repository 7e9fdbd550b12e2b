/** Offsets in UTF-16 code units; `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export function overlap(a: Span, b: Span): boolean {
  return a.start < b.end && b.start < a.end;
}

export function contains(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

export function moveSpan({ start, end }: Span, by: number): Span {
  return { start: start + by, end: end + by };
}

/** For sorting. */
export function compareStarts(a: Span, b: Span): number {
  return a.start - b.start;
}

/** Counts the leading items that pass a test, by binary search. No later item may pass it. */
export function countWhile<Item>(items: readonly Item[], passes: (item: Item) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (passes(items[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * Returns the spans of a list that overlap another span.
 * @param sorted Their starts must be in order, and so must their ends.
 */
export function findOverlapping<Item extends Span>(
  sorted: readonly Item[],
  { start, end }: Span,
): Item[] {
  const first = countWhile(sorted, (each) => each.end <= start);
  const last = countWhile(sorted, (each) => each.start < end);
  return sorted.slice(first, last);
}

/** Whether any span of a list, sorted as for `findOverlapping`, overlaps the other span. */
export function overlapsAny(sorted: readonly Span[], span: Span): boolean {
  const first = sorted.at(countWhile(sorted, ({ end }) => end <= span.start));
  return first !== undefined && first.start < span.end;
}
