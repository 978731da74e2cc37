export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

export async function secondsOf(work: () => unknown): Promise<number> {
  const started = performance.now();
  await work();
  return (performance.now() - started) / 1000;
}

export async function repeat<T>(times: number, work: () => Promise<T>): Promise<T[]> {
  const results: T[] = [];
  for (let run = 0; run < times; run++) results.push(await work());
  return results;
}

export function figure(name: string, value: number, unit: string, remark = ''): void {
  const digits = value >= 100 ? 0 : 2;
  console.log(
    `  ${name.padEnd(46)}${value.toFixed(digits).padStart(9)} ${unit.padEnd(6)}${remark}`,
  );
}

/** Prints the median of some runs, with their range, and returns it. */
export function runs(name: string, values: number[], unit: string): number {
  const range = [Math.min(...values), Math.max(...values)].map((value) => value.toFixed(2));
  figure(name, median(values), unit, `median of ${values.length}, ${range.join(' to ')}`);
  return median(values);
}

export function target(name: string, value: number, unit: string, atMost: number): void {
  figure(name, value, unit, `target at most ${atMost}: ${value <= atMost ? 'met' : 'MISSED'}`);
}
