import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { homeLayout } from '@graph-olap/processes';
import { GENERATED_MAPPING, generateGraph } from './generated-graph.js';
import { figure } from './report.js';
import { withFolder, withStack } from './with-stack.js';

/** The kernel's high-water mark for the worker, whose process id is in its log. */
export function workerPeakMib(home: string): number {
  const log = readFileSync(join(homeLayout(home).logs, 'export-worker.log'), 'utf8');
  const { pid } = JSON.parse(log.split('\n')[0]);
  const kib = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1];
  return Number(kib) / 1024;
}

function peakWhileExporting(edges: number): Promise<number> {
  return withFolder(async ({ path: dataDir }) => {
    await generateGraph(dataDir, edges / 10, edges);
    return withStack({ dataDir }, async (api, home) => {
      const { id: mapping_id } = await api.post('/api/mappings', GENERATED_MAPPING);
      const { id } = await api.post('/api/snapshots', { name: 'bench', mapping_id });
      assert.deepEqual((await api.settled('snapshots', id)).edge_counts, { E: edges });
      return workerPeakMib(home);
    });
  });
}

export async function exportMemory(): Promise<void> {
  if (process.platform !== 'linux') return console.log('  Needs /proc, which only Linux has.');
  const few = await peakWhileExporting(3_000_000);
  const many = await peakWhileExporting(30_000_000);
  figure("worker's peak memory, 3M edges", few, 'MiB');
  figure("worker's peak memory, 30M edges", many, 'MiB');
  figure('ratio, for ten times the rows', many / few, 'x');
}
