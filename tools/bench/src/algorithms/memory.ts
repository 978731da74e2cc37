import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Graph } from '@graph-olap/algorithms';
import { figure, target } from '../report.js';
import { withFolder } from '../with-stack.js';
import { GENERATORS } from './graphs.js';
import { ENTRIES, farApart, GROUP_SIZES, projectAs, REPEATING, SHAPES } from './memory-cases.js';
import type { Shape } from './memory-cases.js';
import type { Measured, Probe } from './memory-probe.js';
import { cellOf, printVerdict } from './memory-verdict.js';
import type { Reading } from './memory-verdict.js';
import { readOptions } from './options.js';
import type { Flags } from './options.js';

const PROBE = fileURLToPath(new URL('./memory-probe.js', import.meta.url));
const LIMIT_SECONDS = 180;

export async function algorithmMemory(flags: Flags): Promise<void> {
  if (process.platform !== 'linux') return console.log('  Needs /proc, which only Linux has.');
  const names = ENTRIES.map(({ name }) => name);
  const { graphs, kernels, scale, threads } = readOptions(flags, names);
  console.log(`  ${threads} threads. A peak is the rise in resident memory of a fresh process.`);
  console.log(`  Cancelled after their first searches: ${REPEATING.join(', ')}.`);

  const readings: Reading[] = [];
  for (const graphName of graphs) {
    const edges = GENERATORS[graphName](scale);
    const edgeCount = edges.sources.length;
    console.log(`\n  ${graphName}: ${edges.nodeCount} nodes, ${edgeCount} directed edges`);
    await withFolder(async ({ path: folder }) => {
      const projections = SHAPES.map((shape) => {
        const graph = projectAs(edges, shape);
        saveProjection(graph, shape, folder);
        return { shape, ends: farApart(graph), folder, edgeCount, threads };
      });
      printRow(
        'Peak in MiB, estimate over peak',
        SHAPES.map(({ name }) => name),
      );
      for (const algorithm of ENTRIES.filter(({ name }) => kernels.includes(name))) {
        const suitable = projections.filter(({ shape }) => algorithm.weights || !shape.isWeighted);
        for (const groupSize of GROUP_SIZES[algorithm.name] ?? [undefined]) {
          const name = algorithm.name + (groupSize ? `, groups of ${groupSize}` : '');
          const row = suitable.map((projection) => ({
            name: `${name}, ${projection.shape.name} ${graphName}`,
            measured: measure({ ...projection, algorithm: algorithm.name, groupSize }),
          }));
          printRow(name, row.map(cellOf));
          readings.push(...row);
        }
      }
    });
  }
  printVerdict(readings);
}

function printRow(name: string, cells: string[]): void {
  console.log(`  ${name.padEnd(33)}${cells.map((cell) => cell.padStart(21)).join('')}`);
}

/** Also reports its size. */
function saveProjection({ offsets, targets, weights }: Graph, shape: Shape, folder: string): void {
  let bytes = 0;
  for (const [name, array] of Object.entries({ offsets, targets, weights })) {
    if (!array) continue;
    writeFileSync(join(folder, `${shape.name}.${name}`), array);
    bytes += array.buffer.byteLength;
  }
  const name = `${shape.name}, an edge and direction`;
  if (weights) figure(name, bytes / targets.length, 'bytes');
  else target(name, bytes / targets.length, 'bytes', 12);
}

function measure(probe: Probe): Measured | undefined {
  const { status, signal, stdout } = spawnSync(process.execPath, [PROBE, JSON.stringify(probe)], {
    stdio: ['ignore', 'pipe', 'inherit'],
    timeout: 1000 * LIMIT_SECONDS,
  });
  if (status === 0) return JSON.parse(String(stdout));
  console.log(`  ${probe.algorithm} ended with ${signal ?? `status ${status}`}.`);
  return undefined;
}
