import type { Measured } from './memory-probe.js';

export interface Reading {
  name: string;
  /** Missing if the run failed or took too long. */
  measured?: Measured;
}

const MIB = 1024 ** 2;

function ratioOf({ estimate, peak }: Measured): number {
  return estimate / peak;
}

export function cellOf({ measured }: Reading): string {
  if (!measured) return 'FAILED';
  return `${(measured.peak / MIB).toFixed(1)} ${ratioOf(measured).toFixed(2).padStart(5)}x`;
}

export function printVerdict(readings: Reading[]): void {
  const ratios = readings.flatMap(({ measured }) => (measured ? [ratioOf(measured)] : []));
  const misses = readings.filter(
    ({ measured }) => !measured || ratioOf(measured) < 1 || ratioOf(measured) > 2,
  );
  console.log();
  for (const miss of misses) console.log(`  Outside: ${miss.name.padEnd(62)}${cellOf(miss)}`);
  const range = `${Math.min(...ratios).toFixed(2)} to ${Math.max(...ratios).toFixed(2)}`;
  const counts = [
    `${ratios.filter((ratio) => ratio < 1).length} under`,
    `${ratios.filter((ratio) => ratio > 2).length} over twice`,
    `${readings.length - ratios.length} failed`,
  ];
  console.log(`  Estimate over peak, in ${readings.length} runs: ${range}; ${counts.join(', ')}.`);
  console.log(`  Target from 1 to 2: ${misses.length === 0 ? 'met' : 'MISSED'}`);
}
