import { readUsage } from '../soak/usage.js';

export const PARTS = ['workers', 'control plane', 'PostgreSQL'] as const;
export type CpuMs = Record<(typeof PARTS)[number], number>;

/** The CPU that each part spends during `work`. Undefined without Linux's /proc. */
export async function cpuDuring(work: () => Promise<void>): Promise<CpuMs | undefined> {
  if (process.platform !== 'linux') return work().then(() => undefined);
  const from = await readUsage();
  const own = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(own);
  const to = await readUsage();
  return {
    workers: (user + system) / 1000,
    'control plane': to['control plane'].cpuMs - from['control plane'].cpuMs,
    PostgreSQL: to.PostgreSQL.cpuMs - from.PostgreSQL.cpuMs,
  };
}
