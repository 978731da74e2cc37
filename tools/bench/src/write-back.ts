import assert from 'node:assert/strict';
import { join } from 'node:path';
import type { Api } from '@graph-olap/testing';
import { GENERATED_MAPPING, generateGraph, openDuckDb, sqlText } from './generated-graph.js';
import { repeat, runs, secondsOf, target } from './report.js';
import { withFolder, withStack } from './with-stack.js';

const NODES = 1_000_000;
const POOL_BYTES = 1.5 * 1024 ** 3;
/** As many as an instance of one core may use. */
const THREADS = 2;
/** A few steps give every node a score of full length. */
const PAGERANK = { parameters: { max_iterations: 3, tolerance: 0 } };

type Write = (property: string) => Promise<number>;

/** A write's time is that of its run, less that of the same run without it. */
async function throughApi(api: Api): Promise<Write> {
  const instance = await api.build(GENERATED_MAPPING);
  const seconds = async (request: object): Promise<number> => {
    const execution = await api.algorithm(instance, 'pagerank', { ...PAGERANK, ...request });
    assert.equal(execution.status, 'completed');
    return execution.duration_ms / 1000;
  };
  // The first run also makes the projection.
  await seconds({ mode: 'stats' });
  return async (property) => {
    const difference =
      (await seconds({ result_property: property })) - (await seconds({ mode: 'stats' }));
    const [[count, sum]] = await api.rows(
      instance,
      `MATCH (n:N) RETURN count(n.${property}), sum(n.${property})`,
    );
    assert.deepEqual([count, sum.toFixed(9)], [NODES, '1.000000000']);
    return difference;
  };
}

/** Only the statement is timed: not the making of its file, nor of the column. */
async function withBareEngine(
  dataDir: string,
  work: (write: Write) => Promise<void>,
): Promise<void> {
  const { Connection, Database } = await import('@ladybugdb/core');
  await withFolder(async ({ path }) => {
    const duckdb = await openDuckDb();
    const nodes = sqlText(join(dataDir, 'nodes.parquet'));
    await duckdb.run(
      `COPY (SELECT id, score AS v FROM ${nodes}) TO ${sqlText(join(path, 'r.parquet'))}`,
    );
    duckdb.closeSync();

    const database = new Database(join(path, 'graph'), POOL_BYTES);
    const connection = new Connection(database, THREADS);
    const run = async (statement: string): Promise<void> => {
      for (const result of [await connection.query(statement)].flat()) result.close();
    };
    const file = JSON.stringify(join(path, 'r.parquet'));
    await run('CREATE NODE TABLE N(id INT64 PRIMARY KEY, score DOUBLE)');
    await run(`COPY N FROM ${file}`);
    await work(async (property) => {
      await run(`ALTER TABLE N ADD ${property} DOUBLE`);
      return secondsOf(() =>
        run(`LOAD FROM ${file} WITH id AS k, v MATCH (n:N {id: k}) SET n.${property} = v`),
      );
    });
    await connection.close();
    await database.close();
  });
}

export function writeBack(): Promise<void> {
  return withFolder(async ({ path: dataDir }) => {
    await generateGraph(dataDir, NODES, 2 * NODES);
    await withStack({ dataDir }, async (api) => {
      const ourWrite = await throughApi(api);
      await withBareEngine(dataDir, async (bareWrite) => {
        let round = 0;
        // In turns, so that a slow spell of the machine falls on both.
        const pairs = await repeat(5, async () => {
          const property = `p${round++}`;
          return { bare: await bareWrite(property), ours: await ourWrite(property) };
        });
        const ours = runs(
          'write-back, from scores to commit',
          pairs.map((pair) => pair.ours),
          's',
        );
        const bare = runs(
          'bare LOAD FROM … SET statement',
          pairs.map((pair) => pair.bare),
          's',
        );
        target('ratio', ours / bare, 'x', 1.5);
      });
    });
  });
}
