import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import http from 'node:http';
import { dirname, join, relative } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import { ObjectStore } from '@graph-olap/storage';
import { eventually, listenOnLoopback } from '@graph-olap/testing';
import { names, PEOPLE, usePlatform } from '../../test/platform.js';

const MAX_BYTES = 8_000_000;
const settings = { GRAPH_OLAP_MAX_SAVED_RESULT_BYTES: String(MAX_BYTES) };
const platform = usePlatform({ realWrappers: true, worker: true, settings });
const NAMES = 'MATCH (p:Person) RETURN p.id AS id, p.name AS name ORDER BY id';
/** Hashes do not compress, so a row takes from 32 to 70 bytes. */
const hashes = (rows) => `UNWIND range(1, ${rows}) AS i RETURN sha256(CAST(i AS STRING)) AS h`;
const HOUR = 3600;
let alice;
let instance;

beforeAll(async () => {
  alice = platform.alice;
  instance = await alice.build(PEOPLE);
});
afterEach(async () => {
  for (const table of ['results', 'config']) await platform.sql(`DELETE FROM ${table}`);
  rmSync(inHome('store/results'), { recursive: true, force: true });
  delete platform.part(ObjectStore).moveIn;
});

const inHome = (path) => join(platform.folder.path, 'home', path);
const request = (fields) => ({ instance_id: instance.id, name: 'r', query: NAMES, ...fields });
const save = (fields = {}, api = alice) => api.post('/api/results', request(fields));
const refusal = (fields, api = alice) => api.refusal('POST', '/api/results', request(fields));

function filesIn(folder) {
  return readdirSync(platform.folder.folder(`home/${folder}`), {
    recursive: true,
    withFileTypes: true,
  })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
}
const storedFiles = () => filesIn('store/results');

async function expectNothingKept() {
  expect([await platform.sql('SELECT id FROM results'), storedFiles()]).toEqual([[], []]);
  expect(filesIn('scratch/results')).toEqual([]);
}

/** Runs `work` when a save's file is in the store and its row is not yet written. */
function afterUpload(work) {
  const store = platform.part(ObjectStore);
  store.moveIn = async (...args) => {
    await Object.getPrototypeOf(store).moveIn.apply(store, args);
    await work();
  };
}

async function download(id) {
  const headers = { 'x-username': 'bob' };
  const response = await fetch(`${alice.url}/api/results/${id}/download`, { headers });
  return { headers: response.headers, bytes: Buffer.from(await response.arrayBuffer()) };
}

async function rowsOf({ id }) {
  const file = platform.folder.write('download.parquet', (await download(id)).bytes);
  const duckDb = await DuckDBInstance.create();
  const connection = await duckDb.connect();
  const rows = (await connection.runAndReadAll('FROM read_parquet($1)', [file])).getRowsJS();
  connection.closeSync();
  duckDb.closeSync();
  return rows;
}

describe('saving', () => {
  it('keeps the numbers in parameters exact, and names columns as the file does', async () => {
    const query = 'RETURN $big AS n, $half / 2 AS n, [1.5] AS list';
    const parameters = '"parameters": {"big": 9007199254740993, "half": 1.0}';
    const body = JSON.stringify(request({ query })).replace('{', `{${parameters},`);
    const saved = await alice.post('/api/results', body);
    expect(saved.columns).toEqual([
      { name: 'n', type: 'INT64' },
      { name: 'n_1', type: 'DOUBLE' },
      { name: 'list', type: 'LIST<DOUBLE>' },
    ]);
    expect(await rowsOf(saved)).toEqual([[9007199254740993n, 0.5, [1.5]]]);
  });

  it('describes nodes, times and decimals, no rows, and rows left out', async () => {
    const query = `MATCH (p:Person) RETURN p, date('2020-01-02'), timestamp('2020-01-02 03:04:05'),
      CAST(1.25 AS DECIMAL(30, 2)), interval('1 day'), {a: p.id}, uuid('${crypto.randomUUID()}')`;
    const { column_types } = await alice.post(`${instance.instance_url}/query`, { query });
    const saved = await save({ query, max_rows: 2 });
    expect(saved.columns.map(({ type }) => type)).toEqual(column_types);
    expect(saved).toMatchObject({ row_count: 2, truncated: true });
    const empty = await save({ query: 'MATCH (p:Person) WHERE p.id < 0 RETURN p.name' });
    expect([empty.row_count, empty.columns.length, await rowsOf(empty)]).toEqual([0, 1, []]);
  });

  it("keeps a run's rows, and says why a run in another mode has none", async () => {
    const { execution_id } = await alice.algorithm(instance, 'wcc', { mode: 'stream' });
    const saved = await save({ query: null, execution_id });
    expect(saved).toMatchObject({ algorithm_name: 'wcc', execution_id, query: null });
    expect((await rowsOf(saved)).map(([, key]) => key)).toEqual([1n, 2n, 3n]);

    const stats = await alice.algorithm(instance, 'wcc', { mode: 'stats' });
    const { message } = await refusal({ query: null, execution_id: stats.execution_id });
    expect(message).toContain('mode stream');
  });

  it.each([
    [{ query: null }, 400, 'give a query'],
    [{ execution_id: 'x' }, 400, 'query does not go with execution_id'],
    [{ query: null, execution_id: 'x', max_rows: 1 }, 400, 'max_rows does not go'],
    [{ query: null, execution_id: '../../schema' }, 404, '../../schema not found'],
    [{ instance_id: 999 }, 404, 'Instance 999 not found'],
    [{ ttl: 'P366D' }, 400, 'maximum lifetime'],
    [{ query: hashes(300_000) }, 400, 'GRAPH_OLAP_MAX_SAVED_RESULT_BYTES'],
  ])('refuses %j', async (fields, status, words) => {
    expect(await refusal(fields)).toMatchObject({
      status,
      message: expect.stringContaining(words),
    });
    await expectNothingKept();
  });

  it.each(['MATCH (p:Person RETURN p', 'MATCH (p:Person) DELETE p', 'CALL algo.pagerank()'])(
    'refuses %s as the gateway does for that caller',
    async (query) => {
      const direct = await platform.bob.refusal('POST', `${instance.instance_url}/query`, {
        query,
      });
      expect(direct.status).toBeGreaterThanOrEqual(400);
      expect(await refusal({ query }, platform.bob)).toEqual(direct);
    },
  );

  it('makes one result and one file for one Idempotency-Key', async () => {
    const keyed = alice.with({ 'idempotency-key': 'once' });
    const twins = await Promise.all([save({}, keyed), save({}, keyed)]);
    expect([twins[1], await save({}, keyed)]).toEqual([twins[0], twins[0]]);
    expect(storedFiles()).toHaveLength(1);
    expect(await rowsOf(twins[0])).toHaveLength(3);
  });

  it('lets saves that do not fit on the disk together take turns', async () => {
    const spooled = [];
    afterUpload(() => spooled.push(readdirSync(inHome('scratch/results')).length));
    const large = { query: hashes(115_000) };
    const [first, second] = await Promise.all([save(large), save(large)]);
    expect(first.size_bytes + second.size_bytes).toBeGreaterThan(MAX_BYTES);
    expect(spooled).toEqual([1, 1]);
  });

  it('is refused during maintenance, when downloads go on', async () => {
    const saved = await save();
    await platform.ops.put('/api/config/maintenance', { enabled: true });
    expect(await refusal({})).toMatchObject({ status: 503, details: { maintenance: true } });
    expect(await rowsOf(saved)).toHaveLength(3);
  });
});

describe('a save that does not finish', () => {
  it("leaves nothing when the instance's answer breaks off", async () => {
    const breaking = http.createServer((incoming, response) => {
      incoming.resume().on('end', () => {
        response.writeHead(200, { 'content-length': 1000 });
        response.write('PAR1', () => response.socket.end());
      });
    });
    const [{ wrapper_url }] = await platform.sql('SELECT wrapper_url FROM instances');
    const pointAt = (url) => platform.sql('UPDATE instances SET wrapper_url = $1', [url]);
    await pointAt(`http://${await listenOnLoopback(breaking)}`);
    const refused = await refusal({});
    await pointAt(wrapper_url);
    breaking.close();
    expect(refused).toMatchObject({ status: 503, message: expect.stringContaining('whole') });
    await expectNothingKept();
  });

  it.each([
    ['the store fails', 500, () => Promise.reject(new Error('the answer was lost'))],
    ['the upload outlasts its time', 503, () => platform.clock.advance(HOUR / 2)],
    ['its user is disabled', 403, () => platform.ops.delete('/api/users/carol')],
  ])('leaves nothing when %s', async (_, status, mishap) => {
    afterUpload(mishap);
    expect((await refusal({}, alice.as('carol'))).status).toBe(status);
    await expectNothingKept();
  });

  it('leaves nothing when the caller leaves', async () => {
    const server = platform.replicas[0].app.getHttpServer();
    let closed;
    const watch = ({ url }, response) =>
      url === '/api/results' && (closed = once(response, 'close'));
    server.on('request', watch);
    const leaving = new AbortController();
    afterUpload(() => {
      leaving.abort();
      return closed;
    });
    const headers = { 'x-username': 'alice' };
    const init = {
      method: 'POST',
      headers,
      body: JSON.stringify(request({})),
      signal: leaving.signal,
    };
    await expect(fetch(`${alice.url}/api/results`, init)).rejects.toThrow('aborted');
    server.off('request', watch);
    await eventually(expectNothingKept);
  });

  it('is swept up after a crash, while a result and a save under way are spared', async () => {
    const kept = await save();
    const tenantFolder = relative(platform.folder.path, dirname(dirname(storedFiles()[0])));
    const folder = `${Date.parse(platform.clock.now())}-${crypto.randomUUID()}`;
    const orphan = platform.folder.write(`${tenantFolder}/${folder}/result.parquet`, 'rows');
    platform.folder.write(`home/scratch/results/${process.pid}-earlier.x/result.parquet`, 'ro');
    platform.clock.advance(HOUR);
    afterUpload(() => platform.runJob('reconciliation'));
    const underWay = await save();
    expect(storedFiles()).not.toContain(orphan);
    expect(filesIn('scratch/results')).toEqual([]);
    for (const result of [kept, underWay]) expect(await rowsOf(result)).toHaveLength(3);
  });
});

describe('a download', () => {
  it.each([
    ['ranks', 'filename=ranks.parquet'],
    ['../a"\r\nX: 1', 'filename=".._a\\"__X: 1.parquet"'],
    ['é顧\u202e', "filename*=UTF-8''%C3%A9%E9%A1%A7_.parquet"],
  ])('carries the name %j as text', async (name, parameter) => {
    const { headers } = await download((await save({ name })).id);
    expect(headers.get('content-disposition').split('; ')).toEqual(
      expect.arrayContaining(['attachment', parameter]),
    );
  });

  const flipByte = (file) => {
    const bytes = readFileSync(file);
    bytes[10] ^= 1;
    writeFileSync(file, bytes);
  };

  it.each([
    ['fails its checksum', flipByte],
    ['has 4 bytes', (file) => writeFileSync(file, 'PAR1')],
    ['is missing', (file) => rmSync(file)],
  ])('says that the file %s', async (words, damage) => {
    const { id } = await save();
    damage(storedFiles()[0]);
    const { status, message } = await alice.refusal('GET', `/api/results/${id}/download`);
    expect([status, message]).toEqual([500, expect.stringContaining(words)]);
  });

  it('never arrives whole from a large file that is damaged', async () => {
    const saved = await save({ query: hashes(80_000) });
    const { bytes } = await download(saved.id);
    expect(createHash('sha256').update(bytes).digest('hex')).toBe(saved.sha256);
    flipByte(storedFiles()[0]);
    await expect(download(saved.id)).rejects.toThrow('terminated');
  });
});

describe('saved results', () => {
  const listed = async (query = '') => names(await platform.bob.get(`/api/results?${query}`));

  it('are listed by page and filter', async () => {
    await save({ name: 'first', description: 'Needle' });
    await save({ name: 'second' }, platform.bob);
    expect(await listed()).toEqual(['second', 'first']);
    expect(await listed(`mapping_id=${instance.mapping_id}&offset=1&limit=1`)).toEqual(['first']);
    expect([await listed('search=needle'), await listed('owner=bob')]).toEqual([
      ['first'],
      ['second'],
    ]);
    for (const kind of ['instance', 'snapshot', 'mapping']) {
      expect(await listed(`${kind}_id=999`)).toEqual([]);
    }
  });

  it('end by their own lifetimes, each with a record', async () => {
    const { id } = await save({ name: 'brief', ttl: 'PT1M' });
    await save({ name: 'unused', inactivity_timeout: 'PT1M' });
    const used = await save({ name: 'used', inactivity_timeout: 'PT1M' });
    const extended = await save({ name: 'extended', ttl: 'PT1M' });
    platform.clock.advance(30);
    await download(used.id);
    await alice.put(`/api/results/${extended.id}/lifecycle`, { ttl: 'PT1M' });
    platform.clock.advance(30);
    await platform.runJob('lifecycle');
    expect([await listed(), storedFiles().length]).toEqual([['extended', 'used'], 2]);
    expect(
      await platform.admin.get(`/api/admin/audit?resource_type=result&resource_id=${id}`),
    ).toMatchObject([
      { action: 'expire', actor: null },
      { action: 'create', actor: 'alice' },
    ]);
  });

  it('have a default lifetime under a configuration that is older than they are', async () => {
    await platform.ops.put('/api/config/lifecycle', {});
    await platform.sql(`UPDATE config SET value = value - 'result'`);
    expect((await save()).ttl).toBe('P30D');
    await platform.ops.put('/api/config/lifecycle', { result: { max_ttl: 'P2D' } });
    expect((await save()).ttl).toBe('P2D');
  });

  it('outlive their instance, snapshot and mapping, and keep their tenant and owner', async () => {
    const rita = await platform.addTenant('risk', 'rita');
    const sql = `SELECT 7 AS id, 'Di' AS name`;
    const own = await rita.build({ node_definitions: [{ label: 'Person', sql }] });
    const saved = await save({ instance_id: own.id }, rita);
    await rita.delete(`/api/instances/${own.id}`);
    await eventually(() => rita.delete(`/api/mappings/${own.mapping_id}`));
    platform.clock.advance(HOUR);
    await platform.runJob('reconciliation');

    const [file] = storedFiles();
    expect(file).toContain('/risk/');
    expect(await rita.get(`/api/results/${saved.id}`)).toMatchObject({
      row_count: 1,
      size_bytes: readFileSync(file).length,
      query: NAMES,
      instance_name: own.name,
      snapshot_id: own.snapshot_id,
    });
    expect((await rita.send('GET', `/api/results/${saved.id}/download`)).text).toContain('Di');
    expect(await listed()).toEqual([]);
    const move = await platform.ops.refusal('PUT', '/api/users/rita', { tenant: 'default' });
    expect(move.message).toContain('owns 1 result.');
    expect((await platform.ops.refusal('DELETE', '/api/tenants/risk')).message).toContain(
      '1 result,',
    );

    const bulk = { resource_type: 'result', filters: { created_by: 'rita' }, reason: 'leaving' };
    expect((await rita.delete('/api/admin/resources/bulk', bulk)).deleted_ids).toEqual([saved.id]);
    await expectNothingKept();
  });
});
