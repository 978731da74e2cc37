import assert from 'node:assert/strict';
import { setTimeout } from 'node:timers/promises';
import { stopChild } from '@graph-olap/processes';
import type { Api } from '@graph-olap/testing';
import { edgeCounts } from './algorithms/options.js';
import type { Flags } from './algorithms/options.js';
import { COUNT_EDGES, GENERATED_MAPPING, generateGraph } from './generated-graph.js';
import { figure, median, repeat, runs, target } from './report.js';
import { forkPeer, withFolder, withStack } from './with-stack.js';

const SAMPLE_MAPPING = {
  name: 'flights',
  node_definitions: [{ label: 'Airport', sql: 'SELECT * FROM airports' }],
  edge_definitions: [{ type: 'E', from_node: 'Airport', to_node: 'Airport', sql: 'FROM routes' }],
};

const REST_MS = 3000;
const TARGET_EDGES = 10_000_000;

interface Run {
  seconds: number;
  phases: Record<string, number>;
  instance: { id: number; snapshot_id: number };
}

/** From POST /api/instances to the answer of a first query. */
export async function firstAnswer(
  api: Api,
  source: { mapping_id: number } | { snapshot_id: number },
  edges: number,
): Promise<Run> {
  const started = performance.now();
  const { id } = await api.post('/api/instances', { name: 'bench', ...source });
  const instance = await api.settled('instances', id);
  const rows = await api.rows(instance, COUNT_EDGES);
  const seconds = (performance.now() - started) / 1000;
  assert.deepEqual(rows, [[edges]]);
  return { seconds, phases: instance.timings_ms, instance };
}

async function throughNewSnapshot(api: Api, mapping_id: number, edges: number): Promise<Run> {
  const run = await firstAnswer(api, { mapping_id }, edges);
  await api.delete(`/api/instances/${run.instance.id}`);
  await api.delete(`/api/snapshots/${run.instance.snapshot_id}`);
  return run;
}

export function reportRuns(all: Run[], name = 'POST to first answer'): number {
  const seconds = runs(
    name,
    all.map((run) => run.seconds),
    's',
  );
  for (const phase of Object.keys(all[0].phases)) {
    figure(`  ${phase}`, median(all.map(({ phases }) => phases[phase])) / 1000, 's');
  }
  return seconds;
}

function bareLoad(dataDir: string, edges: number): Promise<number> {
  return withFolder(async (scratch) => {
    type Result = { seconds: number; edges: number };
    const { child, message } = await forkPeer<Result>('bare-load', [dataDir, scratch.path]);
    await stopChild(child, 0);
    assert.equal(message.edges, edges);
    return message.seconds;
  });
}

/** As between two instances of an analyst's. The stack starts a new spare wrapper meanwhile. */
export function rest(): Promise<void> {
  return setTimeout(REST_MS);
}

export function sampleGraph(): Promise<void> {
  return withStack({}, async (api) => {
    const { id } = await api.post('/api/mappings', SAMPLE_MAPPING);
    const run = (): Promise<Run> => throughNewSnapshot(api, id, 5366);
    const rested = await repeat(7, () => rest().then(run));
    reportRuns(rested);
    const slowest = Math.max(...rested.map(({ seconds }) => seconds));
    target('the slowest, the first run included', slowest, 's', 1);
    reportRuns(await repeat(7, run), 'without a rest, so without a spare wrapper');
  });
}

async function besideBareScript(dataDir: string, edges: number): Promise<void> {
  await generateGraph(dataDir, Math.ceil(edges / 10), edges);
  await withStack({ dataDir }, async (api) => {
    const { id } = await api.post('/api/mappings', GENERATED_MAPPING);
    // In turns, so that a slow spell of the machine falls on both.
    const pairs = await repeat(3, async () => ({
      bare: await rest().then(() => bareLoad(dataDir, edges)),
      ours: await rest().then(() => throughNewSnapshot(api, id, edges)),
    }));
    const ours = reportRuns(
      pairs.map((pair) => pair.ours),
      `${edges.toLocaleString('en')} edges, POST to first answer`,
    );
    const bare = runs(
      'bare DuckDB and Ladybug script',
      pairs.map((pair) => pair.bare),
      's',
    );
    if (edges < TARGET_EDGES) figure('ratio', ours / bare, 'x');
    else target('ratio', ours / bare, 'x', 1.2);
  });
}

export async function largeGraph(flags: Flags): Promise<void> {
  for (const edges of edgeCounts(flags)) {
    await withFolder(({ path }) => besideBareScript(path, edges));
  }
}
