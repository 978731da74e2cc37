import { availableParallelism } from 'node:os';
import type { InstanceSizeDto } from '@graph-olap/contracts';

const GIGABYTE = 2 ** 30;
const SMALLEST_MEMORY_GB = 2;
/** The rest is for results on their way out, and for algorithms. */
const POOL_SHARE = 0.75;

export interface Resources {
  threads: number;
  memoryBytes: number;
  poolBytes: number;
}

export function resourcesFor({ cpu_cores, memory_gb }: InstanceSizeDto): Resources {
  const memoryBytes = Math.max(memory_gb, SMALLEST_MEMORY_GB) * GIGABYTE;
  return {
    threads: Math.min(2 * cpu_cores, availableParallelism()),
    memoryBytes,
    poolBytes: memoryBytes * POOL_SHARE,
  };
}
