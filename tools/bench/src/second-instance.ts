import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { builtGraphPrefix, homeLayout } from '@graph-olap/processes';
import { eventually } from '@graph-olap/testing';
import type { Api } from '@graph-olap/testing';
import { edgeCounts } from './algorithms/options.js';
import type { Flags } from './algorithms/options.js';
import { firstAnswer, reportRuns, rest } from './first-answer.js';
import { GENERATED_MAPPING, generateGraph } from './generated-graph.js';
import { repeat, target } from './report.js';
import { withFolder, withStack } from './with-stack.js';

function copyIsKept(home: string, snapshotId: number): Promise<void> {
  const folder = join(homeLayout(home).cache, 'graphs');
  return eventually(() => {
    const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' });
    assert(paths.some((path) => basename(path).startsWith(builtGraphPrefix(snapshotId))));
  });
}

async function timePair(api: Api, home: string, mapping_id: number, edges: number) {
  const { id: snapshot_id } = await api.post('/api/snapshots', { name: 'bench', mapping_id });
  await api.settled('snapshots', snapshot_id);
  await rest();
  const first = await firstAnswer(api, { snapshot_id }, edges);
  await copyIsKept(home, snapshot_id);
  await rest();
  const second = await firstAnswer(api, { snapshot_id }, edges);
  for (const { instance } of [first, second]) await api.delete(`/api/instances/${instance.id}`);
  await api.delete(`/api/snapshots/${snapshot_id}`);
  return { first, second };
}

async function measure(dataDir: string, edges: number): Promise<void> {
  await generateGraph(dataDir, Math.ceil(edges / 10), edges);
  await withStack({ dataDir }, async (api, home) => {
    const { id } = await api.post('/api/mappings', GENERATED_MAPPING);
    const pairs = await repeat(3, () => timePair(api, home, id, edges));
    const [first, second] = (['first', 'second'] as const).map((which) =>
      reportRuns(
        pairs.map((pair) => pair[which]),
        `${edges.toLocaleString('en')} edges, the ${which} instance`,
      ),
    );
    target('ratio', second / first, 'x', 0.2);
  });
}

export async function secondInstance(flags: Flags): Promise<void> {
  for (const edges of edgeCounts(flags)) {
    await withFolder(({ path }) => measure(path, edges));
  }
}
