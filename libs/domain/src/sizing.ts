import type { DefinitionKind } from './definitions.js';
import type { WrapperType } from './states.js';
import { secondsBetween } from './time.js';
import type { Timestamp } from './time.js';

const GIB = 1024 ** 3;
export const MIN_MEMORY_GB = 2;

export interface TableSize {
  kind: DefinitionKind;
  rows: number;
  columns: number;
  fileBytes: number;
}

interface Footprint {
  base: number;
  /** A node's entry in the key index; an edge's place in both adjacency lists. */
  perRow: Record<DefinitionKind, number>;
  perValue: number;
  /** Text is what rows and columns cannot predict, so the files' size stands in for it. */
  fileFactor: number;
}

/** In bytes. Ladybug keeps its graph on disk; FalkorDB holds all of it in memory. */
const FOOTPRINTS: Record<WrapperType, Footprint> = {
  ryugraph: { base: 0.5 * GIB, perRow: { node: 48, edge: 24 }, perValue: 8, fileFactor: 1.2 },
  falkordb: { base: GIB, perRow: { node: 256, edge: 64 }, perValue: 24, fileFactor: 2 },
};
const BYTES_PER_CORE = 0.25 * GIB;
const HEADROOM = 1.5;

/** On Ladybug, loading 1M nodes and 10M edges of one property peaks near 1 GiB, and is given 3. */
export function memoryGbFor(
  tables: TableSize[],
  cpuCores: number,
  maxGb: number,
  type: WrapperType = 'ryugraph',
): number {
  const { base, perRow, perValue, fileFactor } = FOOTPRINTS[type];
  let bytes = base + cpuCores * BYTES_PER_CORE;
  for (const { kind, rows, columns, fileBytes } of tables) {
    bytes += rows * (perRow[kind] + columns * perValue) + fileBytes * fileFactor;
  }
  return Math.min(maxGb, Math.max(MIN_MEMORY_GB, Math.ceil((bytes * HEADROOM) / GIB)));
}

export interface MemoryPressure {
  memory_high_since: Timestamp | null;
  memory_critical_since: Timestamp | null;
}

export interface MonitoredInstance extends MemoryPressure {
  memory_gb: number;
  automatic_resizes: number;
  resized_at: Timestamp | null;
}

export interface GrowthPolicy {
  maxMemoryGb: number;
  maxResizeSteps: number;
  resizeCooldownSeconds: number;
}

const HIGH = { share: 0.8, seconds: 120 };
const CRITICAL = { share: 0.9, seconds: 60 };

/** Since when memory use has stayed over each threshold, given a new reading. */
export function observeMemory(
  instance: MonitoredInstance,
  usedBytes: number,
  now: Timestamp,
): MemoryPressure {
  const share = usedBytes / (instance.memory_gb * GIB);
  return {
    memory_high_since: share > HIGH.share ? (instance.memory_high_since ?? now) : null,
    memory_critical_since: share > CRITICAL.share ? (instance.memory_critical_since ?? now) : null,
  };
}

export interface Growth {
  memoryGb: number;
  trigger: 'urgent' | 'proactive';
}

/** Whether to double the instance's memory now. */
export function growthFor(
  instance: MonitoredInstance,
  policy: GrowthPolicy,
  now: Timestamp,
): Growth | undefined {
  const hasLasted = (since: Timestamp | null, seconds: number) =>
    since !== null && secondsBetween(since, now) >= seconds;
  const mayGrow =
    instance.memory_gb < policy.maxMemoryGb &&
    instance.automatic_resizes < policy.maxResizeSteps &&
    (instance.resized_at === null || hasLasted(instance.resized_at, policy.resizeCooldownSeconds));
  if (!mayGrow) return undefined;

  const memoryGb = Math.min(instance.memory_gb * 2, policy.maxMemoryGb);
  if (hasLasted(instance.memory_critical_since, CRITICAL.seconds)) {
    return { memoryGb, trigger: 'urgent' };
  }
  return hasLasted(instance.memory_high_since, HIGH.seconds)
    ? { memoryGb, trigger: 'proactive' }
    : undefined;
}
