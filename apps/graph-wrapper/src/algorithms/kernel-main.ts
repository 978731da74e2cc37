// The entry of a kernel's thread.
import { parentPort, workerData } from 'node:worker_threads';
import { buildCsr, findAlgorithm } from '@graph-olap/algorithms';
import type { KernelJob, KernelResult } from './kernel-thread.js';

const job = workerData as KernelJob;
const graph = 'blocks' in job.graph ? buildCsr(job.graph) : job.graph;
const outcome = findAlgorithm(job.algorithm).run(graph, {
  values: job.values,
  onProgress: (done) => Atomics.store(job.progress, 0, Math.floor(100 * done)),
});
parentPort?.postMessage({ graph, outcome } satisfies KernelResult);
