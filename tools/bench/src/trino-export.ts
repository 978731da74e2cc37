import assert from 'node:assert/strict';
import { join } from 'node:path';
import { outputOf, pythonEnvironment, repositoryRoot, startTrino } from '@graph-olap/testing';
import type { Api, Trino } from '@graph-olap/testing';
import { workerPeakMib } from './export-memory.js';
import { figure, repeat, runs, secondsOf, target } from './report.js';
import { withFolder, withStack } from './with-stack.js';

const ROWS = 1_000_000;
const ROUNDS = 5;

/** Held in Trino's memory, so that making up the rows is outside the clock. */
const TABLE = 'memory.default.lines';
const FILL = `CREATE TABLE ${TABLE} AS
  SELECT orderkey * 10 + linenumber AS id, partkey, linenumber, extendedprice, shipdate, comment
  FROM tpch.sf1.lineitem LIMIT ${ROWS}`;
const ONCE = `SELECT * FROM ${TABLE}`;
/** One scan, since ten at once pass Trino's own memory limit. */
const TEN_TIMES = `SELECT lines.* FROM ${TABLE} AS lines CROSS JOIN UNNEST(sequence(1, 10))`;

/** From the request for a snapshot until it is ready, with its checksum and manifest. */
async function snapshotSeconds(api: Api, sql: string, rows: number): Promise<number> {
  const mapping = { name: 'lines', node_definitions: [{ label: 'Line', sql }] };
  const { id: mapping_id } = await api.post('/api/mappings', mapping);
  return secondsOf(async () => {
    const { id } = await api.post('/api/snapshots', { name: 'bench', mapping_id });
    const { node_counts, error_message } = await api.settled('snapshots', id);
    assert.deepEqual(node_counts, { Line: rows }, error_message ?? undefined);
  });
}

async function peerSeconds({ url }: Trino, compression: string): Promise<number> {
  const bin = await pythonEnvironment('tools/bench/python/trino-requirements.txt');
  const script = join(repositoryRoot(), 'tools/bench/python/trino_export.py');
  return withFolder(async ({ path }) => {
    const args = [script, url, ONCE, join(path, 'rows'), compression];
    const printed = await outputOf(join(bin, 'python'), args);
    const { seconds, rows } = JSON.parse(printed);
    assert.equal(rows, ROWS);
    return seconds;
  });
}

async function compareSpeed(trino: Trino, api: Api, compression: string): Promise<void> {
  console.log(`  Compression for both: ${compression}`);
  // In turns, so that a slow spell of the machine falls on both. The first round warms up.
  const [, ...rounds] = await repeat(ROUNDS + 1, async () => ({
    peer: await peerSeconds(trino, compression),
    ours: await snapshotSeconds(api, ONCE, ROWS),
  }));
  const rates = (who: 'peer' | 'ours'): number[] => rounds.map((round) => ROWS / 1000 / round[who]);
  const peer = runs("Trino's Python client and pyarrow", rates('peer'), 'k/s');
  const ours = runs('a snapshot', rates('ours'), 'k/s');
  target("our time over the peer's", peer / ours, 'x', 1);
}

async function compareMemory({ env }: Trino): Promise<void> {
  if (process.platform !== 'linux')
    return console.log('  Memory needs /proc, which only Linux has.');
  const peak = (sql: string, rows: number): Promise<number> =>
    withStack({ env }, async (api, home) => {
      await snapshotSeconds(api, sql, rows);
      return workerPeakMib(home);
    });
  const few = await peak(ONCE, ROWS);
  const many = await peak(TEN_TIMES, 10 * ROWS);
  figure("worker's peak memory, 1M rows", few, 'MiB');
  figure("worker's peak memory, 10M rows", many, 'MiB');
  target('ratio, for ten times the rows', many / few, 'x', 1.25);
}

export async function trinoExport(): Promise<void> {
  const trino = await startTrino({ forBenchmark: true });
  try {
    await trino.query(FILL);
    for (const compression of ['none', 'gzip']) {
      const env = { ...trino.env, GRAPH_OLAP_TRINO_COMPRESSION: compression };
      await withStack({ env }, (api) => compareSpeed(trino, api, compression));
    }
    await compareMemory(trino);
  } finally {
    await trino.stop();
  }
}
