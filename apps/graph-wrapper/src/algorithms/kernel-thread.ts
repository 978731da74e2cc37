import { Worker } from 'node:worker_threads';
import type { Csr, GraphSource, Outcome } from '@graph-olap/algorithms';

export interface KernelJob {
  algorithm: string;
  graph: Csr | GraphSource;
  values: Record<string, number>;
  /** Its one element is the kernel's progress in percent. */
  progress: Int32Array;
}

export interface KernelResult {
  graph: Csr;
  outcome: Outcome;
}

/** Runs a kernel on a thread of its own, which ends at once if the signal aborts. */
export async function runKernel(job: KernelJob, signal: AbortSignal): Promise<KernelResult> {
  signal.throwIfAborted();
  const worker = new Worker(new URL('./kernel.js', import.meta.url), { workerData: job });
  try {
    return await new Promise((resolve, reject) => {
      worker.once('message', resolve).once('error', reject);
      signal.addEventListener('abort', () => reject(signal.reason));
    });
  } finally {
    await worker.terminate();
  }
}
