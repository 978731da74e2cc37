/** Such as "2 mappings, 1 active user". Empty when every count is 0. */
export function describeHoldings(counts: Record<string, number>): string {
  return Object.entries(counts)
    .filter(([, count]) => count > 0)
    .map(([kind, count]) => `${count} ${count === 1 ? kind.slice(0, -1) : kind}`)
    .join(', ')
    .replaceAll('_', ' ');
}
