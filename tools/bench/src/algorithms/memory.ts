import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ALGORITHMS } from '@graph-olap/algorithms';
import type { Algorithm, Graph } from '@graph-olap/algorithms';
import { figure, target } from '../report.js';
import { withFolder } from '../with-stack.js';
import { FORMS, GENERATORS, project } from './graphs.js';
import type { Form } from './graphs.js';
import type { Measured, Probe } from './memory-probe.js';
import { readOptions } from './options.js';
import type { Flags } from './options.js';

const PROBE = fileURLToPath(new URL('./memory-probe.js', import.meta.url));
const LIMIT_SECONDS = 60;
const MIB = 1024 ** 2;

/** These search from every node, which takes hours on a graph of this size. */
const ALL_PAIRS = ['closeness', 'harmonic'];

export async function algorithmMemory(flags: Flags): Promise<void> {
  if (process.platform !== 'linux') return console.log('  Needs /proc, which only Linux has.');
  const measurable = ALGORITHMS.filter(({ name }) => !ALL_PAIRS.includes(name));
  const names = measurable.map(({ name }) => name);
  const { graphs, kernels, scale, threads } = readOptions(flags, names);
  console.log(`  ${threads} threads. A peak is the rise in resident memory of a fresh process.`);
  console.log(`  Not run, as they search from every node: ${ALL_PAIRS.join(', ')}.`);

  for (const name of graphs) {
    const edges = GENERATORS[name](scale);
    const edgeCount = edges.sources.length;
    console.log(`\n  ${name}: ${edges.nodeCount} nodes, ${edgeCount} directed edges`);
    await withFolder(async ({ path }) => {
      for (const form of FORMS) saveProjection(project(edges, form), form, path);
      for (const algorithm of measurable.filter((one) => kernels.includes(one.name))) {
        const form = formFor(algorithm);
        const probe: Probe = { algorithm: algorithm.name, folder: path, form, edgeCount, threads };
        measure(probe);
      }
    });
  }
}

function formFor({ defaultOrientation, weights }: Algorithm): Form {
  if (defaultOrientation === 'undirected') return 'undirected';
  return weights ? 'weighted' : 'directed';
}

/** Also reports its size. */
function saveProjection({ offsets, targets, weights }: Graph, form: Form, folder: string): void {
  let bytes = 0;
  for (const [name, array] of Object.entries({ offsets, targets, weights })) {
    if (!array) continue;
    writeFileSync(join(folder, `${form}.${name}`), array);
    bytes += array.buffer.byteLength;
  }
  const name = `${form} projection, an edge and direction`;
  if (weights) figure(name, bytes / targets.length, 'bytes');
  else target(name, bytes / targets.length, 'bytes', 12);
}

function measure(probe: Probe): void {
  const { status, stdout, error } = spawnSync(process.execPath, [PROBE, JSON.stringify(probe)], {
    stdio: ['ignore', 'pipe', 'inherit'],
    timeout: 1000 * LIMIT_SECONDS,
  });
  if (status === 0) report(probe.algorithm, JSON.parse(String(stdout)));
  else if (error) console.log(`  ${probe.algorithm} did not end within ${LIMIT_SECONDS} s.`);
  else console.log(`  ${probe.algorithm} FAILED; its own message is above.`);
}

function report(name: string, { estimate, peak }: Measured): void {
  const ratio = estimate / peak;
  const verdict = ratio < 1 ? 'UNDER' : ratio > 2 ? 'OVER TWICE' : 'met';
  const remark = `estimate ${(estimate / MIB).toFixed(1)} MiB, ${ratio.toFixed(2)}x: ${verdict}`;
  figure(name, peak / MIB, 'MiB', remark);
}
