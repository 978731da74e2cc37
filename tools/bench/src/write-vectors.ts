import assert from 'node:assert/strict';
import { join } from 'node:path';
import type { Api } from '@graph-olap/testing';
import { GENERATED_MAPPING, generateGraph, openDuckDb, sqlText } from './generated-graph.js';
import { repeat, runs, secondsOf, target } from './report.js';
import { withFolder, withStack } from './with-stack.js';

const NODES = 100_000;
const EDGES = 1_000_000;
const DIMENSION = 128;
const POOL_BYTES = 1.5 * 1024 ** 3;
/** As many as an instance of one core may use. */
const THREADS = 2;
const FASTRP = { orientation: 'undirected', parameters: { embedding_dimension: DIMENSION } };

/** A write's time is that of its run, less that of the same run without it. */
async function throughApi(api: Api): Promise<() => Promise<number>> {
  const instance = await api.build(GENERATED_MAPPING);
  const seconds = async (request: object): Promise<number> => {
    const execution = await api.algorithm(instance, 'fastrp', { ...FASTRP, ...request });
    assert.equal(execution.status, 'completed', execution.error_message);
    return execution.duration_ms / 1000;
  };
  // The first run also makes the projection.
  await seconds({ mode: 'stats' });
  return async () => {
    const difference =
      (await seconds({ result_property: 'embedding' })) - (await seconds({ mode: 'stats' }));
    const floats = await api.rows(instance, 'MATCH (n:N) RETURN sum(size(n.embedding))');
    const edges = await api.rows(instance, 'MATCH ()-[e]->() RETURN count(e)');
    assert.deepEqual([floats, edges], [[[NODES * DIMENSION]], [[EDGES]]]);
    return difference;
  };
}

/** The COPY and the checkpoint without which it is not on disk; not the making of its file. */
function bareCopy(file: string): Promise<number> {
  return withFolder(async ({ path }) => {
    const { Connection, Database } = await import('@ladybugdb/core');
    const database = new Database(join(path, 'graph'), POOL_BYTES);
    const connection = new Connection(database, THREADS);
    const run = async (statement: string): Promise<void> => {
      for (const result of [await connection.query(statement)].flat()) result.close();
    };
    await run(`CREATE NODE TABLE V(id INT64 PRIMARY KEY, embedding FLOAT[${DIMENSION}])`);
    const seconds = await secondsOf(() => run(`COPY V FROM ${JSON.stringify(file)}; CHECKPOINT`));
    await connection.close();
    await database.close();
    return seconds;
  });
}

export function writeVectors(): Promise<void> {
  return withFolder(async ({ path: dataDir }) => {
    await generateGraph(dataDir, NODES, EDGES);
    const file = join(dataDir, 'vectors.parquet');
    const duckdb = await openDuckDb();
    const vector = `list_transform(range(${DIMENSION}), lambda axis: sin(i * ${DIMENSION} + axis)::FLOAT)`;
    await duckdb.run(`COPY (SELECT i, ${vector} FROM range(${NODES}) t(i)) TO ${sqlText(file)}`);
    duckdb.closeSync();

    await withStack({ dataDir }, async (api) => {
      const ourWrite = await throughApi(api);
      // In turns, so that a slow spell of the machine falls on both.
      const pairs = await repeat(3, async () => ({
        bare: await bareCopy(file),
        ours: await ourWrite(),
      }));
      const ours = runs(
        'write, from vectors to commit',
        pairs.map((pair) => pair.ours),
        's',
      );
      const bare = runs(
        'bare COPY into a new table',
        pairs.map((pair) => pair.bare),
        's',
      );
      target('ratio', ours / bare, 'x', 2);
    });
  });
}
