import { AppError } from '@graph-olap/domain';
import type { Graph } from '../csr.js';
import { sharedInt32 } from '../shared-arrays.js';
import { chain, graphOf } from '../testing/graphs.js';
import { inputsOf, KERNEL_ENTRY } from '../testing/run.js';
import { KernelPool } from './kernel-pool.js';

const pool = new KernelPool(KERNEL_ENTRY, 3);
afterAll(() => pool.close());

const never = new AbortController().signal;
const jobOf = (algorithm: string, graph: Graph, given = {}) => ({
  algorithm,
  graph,
  inputs: inputsOf(algorithm, given),
  progress: sharedInt32(1),
});
const endless = () => jobOf('pagerank', chain(50_000), { tolerance: 0, max_iterations: 1e9 });

test('projects on its threads, and reports progress', async () => {
  const [offsets, targets] = [Uint32Array.of(0, 1), Uint32Array.of(1)];
  const blocks = [{ offsets, targets, sourceBase: 0, targetBase: 0 }];
  const graph = await pool.project({ nodeCount: 2, blocks, orientation: 'undirected' }, never);
  expect([...graph.targets]).toEqual([1, 0]);
  const job = jobOf('pagerank', graph, { tolerance: 0, max_iterations: 3 });
  await pool.run(job, never);
  expect(job.progress[0]).toBe(100);
});

test('an abort ends a run or takes it out of the line, and the rest go on', async () => {
  const [first, second] = [new AbortController(), new AbortController()];
  const running = pool.run(endless(), first.signal);
  const waiting = pool.run(endless(), second.signal);
  const last = pool.run(jobOf('wcc', chain(10)), never);
  await new Promise(setImmediate);
  second.abort(new Error('left the line'));
  await expect(waiting).rejects.toThrow('left the line');
  first.abort(new Error('cancelled'));
  await expect(running).rejects.toThrow('cancelled');
  expect((await last).summary).toEqual({ components: 1 });
});

test("a kernel's refusal keeps its code and details", async () => {
  const graph = graphOf({ nodeCount: 2, edges: [[0, 1, 0]] }, 'natural', true);
  const error = await pool.run(jobOf('betweenness', graph), never).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(AppError);
  expect(error).toMatchObject({ code: 'VALIDATION_FAILED', details: { field: 'weight_property' } });
});

test('threads that cannot start fail the run', async () => {
  const broken = new KernelPool(new URL('./missing.js', KERNEL_ENTRY), 2);
  await expect(broken.run(jobOf('wcc', chain(10)), never)).rejects.toThrow(/missing\.js/);
});
