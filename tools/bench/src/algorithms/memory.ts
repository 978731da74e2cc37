import { readFileSync, writeFileSync } from 'node:fs';
import { ALGORITHMS, sampleSources, sharedFloat64 } from '@graph-olap/algorithms';
import type { Algorithm, Graph, KernelJob } from '@graph-olap/algorithms';
import { figure, target } from '../report.js';
import { SAMPLE } from './contests.js';
import { busiestNode, GENERATORS, project } from './graphs.js';
import { readOptions } from './options.js';
import type { Flags } from './options.js';
import { jobOf, NEVER, settle, startPool } from './ours.js';

const MIB = 1024 ** 2;

/** These search from every node, which takes hours on a graph of this size. */
const ALL_PAIRS = ['closeness', 'harmonic'];

export async function algorithmMemory(flags: Flags): Promise<void> {
  if (process.platform !== 'linux') return console.log('  Needs /proc, which only Linux has.');
  const measurable = ALGORITHMS.filter(({ name }) => !ALL_PAIRS.includes(name));
  const names = measurable.map(({ name }) => name);
  const { graphs, kernels, scale, threads } = readOptions(flags, names);
  console.log(`  ${threads} threads. A peak is the rise in resident memory on a fresh pool.`);
  console.log(`  Not run, as they search from every node: ${ALL_PAIRS.join(', ')}.`);

  for (const name of graphs) {
    const edges = GENERATORS[name](scale);
    const [natural, undirected] = [project(edges, 'directed'), project(edges, 'undirected')];
    const weighted = project(edges, 'weighted');
    console.log(`\n  ${name}: ${edges.nodeCount} nodes, ${edges.sources.length} directed edges`);
    target('projection, an edge', bytesAnEdge(natural), 'bytes', 12);
    target('undirected projection, an edge and direction', bytesAnEdge(undirected), 'bytes', 12);
    figure('weighted projection, an edge', bytesAnEdge(weighted), 'bytes');

    for (const algorithm of measurable.filter((one) => kernels.includes(one.name))) {
      const directed = algorithm.weights ? weighted : natural;
      const graph = algorithm.defaultOrientation === 'undirected' ? undirected : directed;
      const job = typicalJob(algorithm, graph);
      const { nodeCount, isUndirected, weights } = graph;
      const size = { nodeCount, edgeCount: edges.sources.length, isUndirected, threads };
      const estimate = algorithm.estimate({ ...size, isWeighted: !!weights }, job.inputs.values);
      report(algorithm.name, estimate, await peakOf(job, threads));
    }
  }
}

function report(name: string, estimate: number, peak: number): void {
  const ratio = estimate / peak;
  const verdict = ratio < 1 ? 'UNDER' : ratio > 2 ? 'OVER TWICE' : 'met';
  const remark = `estimate ${(estimate / MIB).toFixed(1)} MiB, ${ratio.toFixed(2)}x: ${verdict}`;
  figure(name, peak / MIB, 'MiB', remark);
}

function bytesAnEdge({ offsets, targets, weights }: Graph): number {
  const buffers = [offsets, targets, weights].map((array) => array?.buffer.byteLength ?? 0);
  return buffers.reduce((sum, bytes) => sum + bytes) / targets.length;
}

/** Default parameters, with whatever nodes and properties the algorithm requires. */
function typicalJob(algorithm: Algorithm, graph: Graph): KernelJob {
  const source = busiestNode(graph);
  const given: Record<string, unknown> = algorithm.name === 'betweenness' ? { ...SAMPLE } : {};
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
