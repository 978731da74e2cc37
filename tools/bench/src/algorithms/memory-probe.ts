// Runs one kernel in a process of its own, where no memory freed earlier can hide its peak.
import { openSync, readFileSync, readSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { findAlgorithm, sampleSources, sharedFloat64 } from '@graph-olap/algorithms';
import type { Algorithm, Graph, KernelJob } from '@graph-olap/algorithms';
import { SAMPLE } from './contests.js';
import { busiestNode } from './graphs.js';
import type { Form } from './graphs.js';
import { jobOf, NEVER, settle, startPool } from './ours.js';

export interface Probe {
  algorithm: string;
  folder: string;
  form: Form;
  edgeCount: number;
  threads: number;
}

/** Bytes. */
export interface Measured {
  estimate: number;
  peak: number;
}

/** Where the defaults would take hours, or diverge on these weights. */
const PARAMETERS: Record<string, object> = { betweenness: SAMPLE, katz: { alpha: 1e-6 } };

async function measure(probe: Probe): Promise<Measured> {
  const { edgeCount, threads } = probe;
  const algorithm = findAlgorithm(probe.algorithm);
  const job = typicalJob(algorithm, readGraph(probe));
  const { nodeCount, isUndirected, weights } = job.graph;
  const size = { nodeCount, edgeCount, isUndirected, isWeighted: weights !== undefined, threads };
  const estimate = algorithm.estimate(size, job.inputs.values);
  return { estimate, peak: await peakOf(job, threads) };
}

function readGraph({ folder, form }: Probe): Graph {
  const read = (name: string): SharedArrayBuffer => {
    const file = join(folder, `${form}.${name}`);
    const buffer = new SharedArrayBuffer(statSync(file).size);
    readSync(openSync(file, 'r'), new Uint8Array(buffer));
    return buffer;
  };
  const offsets = new Uint32Array(read('offsets'));
  return {
    nodeCount: offsets.length - 1,
    offsets,
    targets: new Uint32Array(read('targets')),
    weights: form === 'weighted' ? new Float64Array(read('weights')) : undefined,
    isUndirected: form === 'undirected',
  };
}

/** Default parameters, with whatever nodes and properties the algorithm requires. */
function typicalJob(algorithm: Algorithm, graph: Graph): KernelJob {
  const source = busiestNode(graph);
  const given: Record<string, unknown> = { ...PARAMETERS[algorithm.name] };
  const properties: KernelJob['inputs']['properties'] = {};
  for (const parameter of algorithm.parameters) {
    const { name } = parameter;
    if (parameter.type === 'node' && parameter.required) {
      const node = name === 'source' ? source : farFrom(graph, source);
      given[parameter.many ? `${name}_ids` : `${name}_id`] = parameter.many ? [node] : node;
    }
    if (parameter.type === 'property') properties[name] = [];
    if (parameter.type === 'property' && parameter.required) {
      given[name] = parameter.many ? [name] : name;
      const values = sharedFloat64(graph.nodeCount);
      values.forEach((_, u) => (values[u] = u % 10));
      properties[name] = [{ name, values, categories: [...'0123456789'] }];
    }
  }
  const job = jobOf(algorithm.name, graph, given);
  const keyOrder = algorithm.needsKeyOrder ? sampleSources(graph.nodeCount, null, 0) : undefined;
  return { ...job, inputs: { ...job.inputs, properties, keyOrder } };
}

/** Where a walk of some steps ends, always taking the last edge. */
function farFrom({ offsets, targets }: Graph, source: number): number {
  let u = source;
  for (let step = 0; step < 20 && offsets[u + 1] > offsets[u]; step++) {
    u = targets[offsets[u + 1] - 1];
  }
  return u;
}

async function peakOf(job: KernelJob, threads: number): Promise<number> {
  const pool = startPool(threads);
  await settle(pool);
  await settle(pool);
  // Sets the process's high-water mark to what is resident now.
  writeFileSync('/proc/self/clear_refs', '5');
  const before = highWaterMark();
  await pool.run(job, NEVER);
  const peak = highWaterMark() - before;
  await pool.close();
  return peak;
}

function highWaterMark(): number {
  return 1024 * Number(/VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))?.[1]);
}

console.log(JSON.stringify(await measure(JSON.parse(process.argv[2]))));
