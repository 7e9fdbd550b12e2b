/** Formats a count as `1 problem` or `1,200 problems`. */
export function formatCount(amount: number, noun: string): string {
  return `${formatNumber(amount)} ${noun}${amount === 1 ? '' : 's'}`;
}

/** Adds thousands separators. `toLocaleString` would take some 20 ms on its first call. */
export function formatNumber(amount: number): string {
  return String(amount).replace(/\B(?=(\d{3})+$)/g, ',');
}
