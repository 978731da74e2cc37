import { figure, median, target } from '../report.js';
import { KINDS } from './usage.js';
import type { Kind, Reading, Span, Usage } from './usage.js';

export interface Moment {
  name: string;
  reading: Reading;
}

const MAX_GROWTH = 1.1;

const kindsIn = (reading: Reading): Kind[] => KINDS.filter((kind) => reading[kind].processes > 0);
const cpuMsOf = ({ from, to }: Span, kind: Kind): number => to[kind].cpuMs - from[kind].cpuMs;

function table(title: string, moments: Moment[], measure: keyof Usage): void {
  const line = (name: string, cells: string[]) =>
    console.log(`  ${name.padEnd(26)}${cells.map((cell) => cell.padStart(14)).join('')}`);
  line(title, [...KINDS, 'all']);
  for (const { name, reading } of moments) {
    const values = KINDS.map((kind) => reading[kind][measure]);
    const total = values.reduce((sum, value) => sum + value);
    line(
      `  ${name}`,
      [...values, total].map((value) => value.toFixed(0)),
    );
  }
}

export function reportMemory(moments: Moment[]): void {
  const idle = moments.filter(({ name }) => name.startsWith('idle'));
  table('processes', idle, 'processes');
  table('RSS in MiB, summed', moments, 'rssMib');
  table('PSS in MiB, summed', moments, 'pssMib');
  console.log('  RSS counts a shared page once for each process: judge PostgreSQL by its PSS.');
}

/** The first third is left out, as heaps, caches and pools are still filling then. */
export function reportGrowth(underLoad: Reading[]): void {
  const third = Math.floor(underLoad.length / 3);
  const [middle, last] = [underLoad.slice(-2 * third, -third), underLoad.slice(-third)];
  console.log("  Flat memory: the median PSS of the load's last third, over its middle third's");
  for (const kind of kindsIn(last[0])) {
    const pss = (readings: Reading[]) => median(readings.map((reading) => reading[kind].pssMib));
    target(`  ${kind}`, pss(last) / pss(middle), 'x', MAX_GROWTH);
  }
}

export function reportRequestCpu(load: Span, requests: number): void {
  console.log('  CPU for each request');
  const kinds = kindsIn(load.to);
  for (const kind of kinds) figure(`  ${kind}`, cpuMsOf(load, kind) / requests, 'ms');
  const total = kinds.reduce((sum, kind) => sum + cpuMsOf(load, kind), 0);
  figure('  the whole stack', total / requests, 'ms');
}

export function reportIdleCpu(idle: Span, instances: number): void {
  const perSecond = (kind: Kind) => cpuMsOf(idle, kind) / idle.seconds;
  console.log(`  CPU while idle with ${instances} instances, over ${idle.seconds.toFixed(0)} s`);
  for (const kind of kindsIn(idle.to)) figure(`  ${kind}`, perSecond(kind), 'ms/s');
  const each = (perSecond('wrapper') + perSecond('engine')) / instances;
  figure("  one instance's wrapper and engine", each, 'ms/s');
}
