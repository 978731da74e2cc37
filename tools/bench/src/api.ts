import assert from 'node:assert/strict';
import { startPostgres } from '@graph-olap/local-postgres';
import { stopChild } from '@graph-olap/processes';
import type { Api } from '@graph-olap/testing';
import autocannon from 'autocannon';
import pg from 'pg';
import { figure, median, repeat, secondsOf, target } from './report.js';
import { forkPeer, withFolder, withStack } from './with-stack.js';

const AIRPORTS = { name: 'm', node_definitions: [{ label: 'Airport', sql: 'FROM airports' }] };
const LIST_QUERIES = ['', '?sort_by=name', '?owner=alice'];

/** A stack on a database whose address the benchmark knows. */
function withDatabase(work: (api: Api, databaseUrl: string) => Promise<void>): Promise<void> {
  return withFolder(async (folder) => {
    const postgres = await startPostgres({ folder: folder.path });
    try {
      const env = { GRAPH_OLAP_DATABASE_URL: postgres.url };
      await withStack({ env }, (api) => work(api, postgres.url));
    } finally {
      await postgres.stop();
    }
  });
}

/** Copies mapping 1 until there are `total`. */
async function fillMappings(databaseUrl: string, total: number): Promise<void> {
  const client = new pg.Client(databaseUrl);
  await client.connect();
  await client.query(
    `WITH added AS (
       INSERT INTO mappings (tenant, owner_username, name, created_at, updated_at, current_version)
       SELECT tenant, owner_username, md5(i::text), now() - i * interval '1 second', now(), 1
       FROM mappings, generate_series((SELECT count(*) + 1 FROM mappings), $1) i WHERE id = 1
       RETURNING id)
     INSERT INTO mapping_versions
     SELECT tenant, added.id, 1, NULL, node_definitions, edge_definitions, on_invalid_rows,
       on_duplicate_key, warnings, created_at, created_by
     FROM added, mapping_versions WHERE mapping_id = 1`,
    [total],
  );
  await client.query('VACUUM ANALYZE');
  await client.end();
}

async function pageMilliseconds(api: Api, query: string, total: number): Promise<number> {
  const read = async () => {
    const { body } = await api.send('GET', `/api/mappings${query}`);
    assert.deepEqual([body.data.length, body.meta.total], [50, total]);
  };
  await repeat(300, read);
  return median(await repeat(300, () => secondsOf(read))) * 1000;
}

export function listPages(): Promise<void> {
  return withDatabase(async (api, databaseUrl) => {
    await api.post('/api/mappings', AIRPORTS);
    const measure = async (total: number) => {
      await fillMappings(databaseUrl, total);
      const times = [];
      for (const query of LIST_QUERIES) times.push(await pageMilliseconds(api, query, total));
      return times;
    };
    const [few, many] = [await measure(1000), await measure(100_000)];
    for (const [i, query] of LIST_QUERIES.entries()) {
      figure(`/api/mappings${query}, of 1,000`, few[i], 'ms');
      figure('  of 100,000', many[i], 'ms');
      target('  ratio', many[i] / few[i], 'x', 3);
    }
    const search = () => secondsOf(() => api.get('/api/mappings?search=abc'));
    figure('?search=abc, which scans all 100,000', median(await repeat(10, search)) * 1000, 'ms');
  });
}

async function load(name: string, url: string): Promise<number> {
  const options = { url, connections: 10, headers: { 'x-username': 'alice' } };
  await autocannon({ ...options, duration: 3 });
  const { requests, latency, non2xx, errors } = await autocannon({ ...options, duration: 10 });
  assert.equal(non2xx + errors, 0);
  figure(name, requests.average, '/s', `p99 ${latency.p99} ms`);
  return requests.average;
}

export function instanceReads(): Promise<void> {
  return withDatabase(async (api, databaseUrl) => {
    const path = `/api/instances/${(await api.build(AIRPORTS)).id}`;
    const ours = await load('GET of an instance', api.url + path);
    const peer = await forkPeer<string>('bare-route', [databaseUrl]);
    const bare = await load('bare Nest route with one query', peer.message + path);
    await stopChild(peer.child, 0);
    figure('ratio', ours / bare, 'x');
  });
}
