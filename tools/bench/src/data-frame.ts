import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { pythonEnvironment, repositoryRoot } from '@graph-olap/testing';
import type { Api } from '@graph-olap/testing';
import { openDuckDb, sqlText } from './generated-graph.js';
import { repeat, runs, secondsOf, target } from './report.js';
import { withFolder, withStack } from './with-stack.js';

const ROWS = 1_000_000;
const ROUNDS = 7;
const POOL_BYTES = 1.5 * 1024 ** 3;
/** As many as an instance of one core may use. */
const THREADS = Math.min(2, availableParallelism());

const PEOPLE = `SELECT i AS id, hash(i) % 1000000007 / 1000000007 AS score,
  (hash(i + 1) % 1000000)::BIGINT AS visits, 'person ' || i AS name FROM range(${ROWS}) t(i)`;
const QUERIES = {
  'two numbers and a text': 'MATCH (n:N) RETURN n.id, n.score, n.name',
  'three numbers': 'MATCH (n:N) RETURN n.id, n.score, n.visits',
};

type Copy = (query: string) => Promise<number>;
type Fetch = (backend: 'polars' | 'pandas', query: string) => Promise<number>;

async function withBareEngine(nodes: string, work: (copy: Copy) => Promise<void>): Promise<void> {
  const { Connection, Database } = await import('@ladybugdb/core');
  await withFolder(async ({ path }) => {
    const database = new Database(join(path, 'graph'), POOL_BYTES);
    const connection = new Connection(database, THREADS);
    const run = async (statement: string): Promise<void> => {
      for (const result of [await connection.query(statement)].flat()) result.close();
    };
    await run('CREATE NODE TABLE N(id INT64 PRIMARY KEY, score DOUBLE, visits INT64, name STRING)');
    await run(`COPY N FROM ${JSON.stringify(nodes)}`);
    const file = JSON.stringify(join(path, 'result.parquet'));
    await work((query) => secondsOf(() => run(`COPY (${query}) TO ${file}`)));
    await connection.close();
    await database.close();
  });
}

/** The Python SDK, in a process that times its own calls. */
async function withSdk(api: Api, work: (fetch: Fetch) => Promise<void>): Promise<void> {
  const bin = await pythonEnvironment('libs/sdk-python/requirements.txt');
  const { id } = await api.build({ node_definitions: [{ label: 'N', sql: 'FROM people' }] });
  const script = join(repositoryRoot(), 'tools/bench/python/data_frame.py');
  const child = spawn(join(bin, 'python'), [script, api.url, 'alice', String(id)], {
    env: { ...process.env, PYTHONPATH: join(repositoryRoot(), 'libs/sdk-python/src') },
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const closed = once(child, 'close');
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  try {
    await work(async (backend, query) => {
      child.stdin.write(`${JSON.stringify([backend, query])}\n`);
      const { value: line } = await lines.next();
      assert(line, 'The Python process ended early.');
      const { seconds, facts } = JSON.parse(line);
      assert.deepEqual(facts, [ROWS, 3, (ROWS * (ROWS - 1)) / 2]);
      return seconds;
    });
  } finally {
    child.stdin.end();
    await closed;
  }
}

async function compare(copy: Copy, fetch: Fetch): Promise<void> {
  for (const [name, query] of Object.entries(QUERIES)) {
    // In turns, so that a slow spell of the machine falls on all. The first round warms up.
    const [, ...rounds] = await repeat(ROUNDS + 1, async () => ({
      bare: await copy(query),
      polars: await fetch('polars', query),
      pandas: await fetch('pandas', query),
    }));
    const times = (who: keyof (typeof rounds)[number]) => rounds.map((round) => round[who]);
    const bare = runs(`bare COPY TO, ${name}`, times('bare'), 's');
    for (const backend of ['polars', 'pandas'] as const) {
      target('    ratio', runs(`  query_df to ${backend}`, times(backend), 's') / bare, 'x', 2);
    }
  }
}

export function dataFrame(): Promise<void> {
  return withFolder(async ({ path: dataDir }) => {
    const nodes = join(dataDir, 'people.parquet');
    const duckdb = await openDuckDb();
    await duckdb.run(`COPY (${PEOPLE}) TO ${sqlText(nodes)}`);
    duckdb.closeSync();
    await withStack({ dataDir }, (api) =>
      withSdk(api, (fetch) => withBareEngine(nodes, (copy) => compare(copy, fetch))),
    );
  });
}
