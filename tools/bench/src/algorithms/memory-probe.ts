// Runs one kernel in a process of its own, where no memory freed earlier can hide its peak.
import { openSync, readdirSync, readFileSync, readSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { findAlgorithm } from '@graph-olap/algorithms';
import type { Graph, KernelJob, KernelPool } from '@graph-olap/algorithms';
import { FEATURE_WIDTH, REPEATING, typicalJob } from './memory-cases.js';
import type { Ends, Shape } from './memory-cases.js';
import { NEVER, settle, startPool } from './ours.js';

export interface Probe {
  algorithm: string;
  folder: string;
  shape: Shape;
  ends: Ends;
  groupSize?: number;
  edgeCount: number;
  threads: number;
}

/** Bytes. */
export interface Measured {
  estimate: number;
  peak: number;
}

/** Time for each thread to finish some searches: 1 s for a million edges. */
const EDGES_A_MILLISECOND = 1000;

async function measure(probe: Probe): Promise<Measured> {
  const { edgeCount, threads, shape } = probe;
  const algorithm = findAlgorithm(probe.algorithm);
  const job = typicalJob(algorithm, readGraph(probe), probe.ends, probe.groupSize);
  const groupCount = job.inputs.properties.community_property?.[0]?.categories?.length;
  const size = { ...shape, nodeCount: job.graph.nodeCount, edgeCount, threads, groupCount };
  const featureWidth = FEATURE_WIDTH * Object.values(job.inputs.features).flat().length;
  const estimate = algorithm.estimate({ ...size, featureWidth }, job.inputs.values);
  return { estimate, peak: await peakOf(job, probe) };
}

function readGraph({ folder, shape }: Probe): Graph {
  const read = (name: string): SharedArrayBuffer => {
    const file = join(folder, `${shape.name}.${name}`);
    const buffer = new SharedArrayBuffer(statSync(file).size);
    readSync(openSync(file, 'r'), new Uint8Array(buffer));
    return buffer;
  };
  const offsets = new Uint32Array(read('offsets'));
  return {
    nodeCount: offsets.length - 1,
    offsets,
    targets: new Uint32Array(read('targets')),
    weights: shape.isWeighted ? new Float64Array(read('weights')) : undefined,
    isUndirected: shape.isUndirected,
  };
}

async function peakOf(job: KernelJob, { threads, edgeCount }: Probe): Promise<number> {
  const pool = startPool(threads);
  await startThreads(pool);
  const signal = REPEATING.includes(job.algorithm)
    ? AbortSignal.timeout(500 + Math.ceil(edgeCount / EDGES_A_MILLISECOND))
    : NEVER;
  // Sets the process's high-water mark to what is resident now.
  writeFileSync('/proc/self/clear_refs', '5');
  const before = highWaterMark();
  await pool.run(job, signal).catch((error) => {
    if (!signal.aborted) throw error;
  });
  const peak = highWaterMark() - before;
  await pool.close();
  return peak;
}

/** Only the lead thread answers, so the others count as started once all have gone to sleep. */
async function startThreads(pool: KernelPool): Promise<void> {
  await settle(pool);
  for (let quietChecks = 0; quietChecks < 3; await setTimeout(10)) {
    quietChecks = areOtherThreadsAsleep() ? quietChecks + 1 : 0;
  }
}

function areOtherThreadsAsleep(): boolean {
  return readdirSync('/proc/self/task')
    .filter((thread) => Number(thread) !== process.pid)
    .every((thread) => /State:\s*S/.test(readFileSync(`/proc/self/task/${thread}/status`, 'utf8')));
}

function highWaterMark(): number {
  return 1024 * Number(/VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))?.[1]);
}

console.log(JSON.stringify(await measure(JSON.parse(process.argv[2]))));
