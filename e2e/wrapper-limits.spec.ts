// What a real stack passes to its wrappers: each limit, and no secret.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { FLIGHTS, useStack } from './use-stack.js';

const PASSWORD = 'open-sesame';
const context = useStack({
  sample: true,
  env: {
    GRAPH_OLAP_MAX_BODY_BYTES: '20000',
    GRAPH_OLAP_MAX_SQL_CHARACTERS: '200',
    GRAPH_OLAP_MAX_QUERY_CHARS: '300',
    GRAPH_OLAP_MAX_QUERY_NESTING: '4',
    GRAPH_OLAP_MAX_RESULT_ROWS: '50',
    GRAPH_OLAP_MAX_RESULT_BYTES: '600',
    GRAPH_OLAP_PARQUET_WRITER: 'rows',
    // Nothing here runs pip, which alone reads these.
    PIP_INDEX_URL: `http://reader:${PASSWORD}@127.0.0.1/simple`,
    PIP_PROXY: `http://reader:${PASSWORD}@127.0.0.1`,
    SOMEONES_PASSWORD: PASSWORD,
  },
});

let instance;
beforeAll(async () => {
  instance = await context.api.build(FLIGHTS);
});

const LONG = `RETURN '${'x'.repeat(300)}'`;
const DEEP = 'RETURN [[[[[1]]]]]';
const BULKY = { query: 'RETURN 1', parameters: { text: 'x'.repeat(20_000) } };

it.each([
  ['/query', 'MAX_BODY_BYTES', 20000, BULKY],
  ['/query', 'MAX_QUERY_CHARS', 300, { query: LONG }],
  ['/graphs', 'MAX_QUERY_CHARS', 300, { name: 'g', query: LONG }],
  ['/query', 'MAX_QUERY_NESTING', 4, { query: DEEP }],
  ['/graphs', 'MAX_QUERY_NESTING', 4, { name: 'g', query: DEEP }],
  ['/query', 'MAX_RESULT_ROWS', 50, { query: 'UNWIND range(1, 51) AS i RETURN i' }],
  ['/query', 'MAX_RESULT_BYTES', 600, { query: "RETURN repeat('x', 601)" }],
])('%s of an instance refuses what is past %s', async (path, setting, limit, body) => {
  const { status, message } = await context.api.refusal('POST', instance.instance_url + path, body);
  expect(status).toBe(400);
  expect(message).toMatch(new RegExp(` ${limit} .*GRAPH_OLAP_${setting}`));
});

it.each([
  ['MAX_SQL_CHARACTERS', 200],
  ['MAX_BODY_BYTES', 20000],
])('the control plane refuses what is past %s', async (setting, limit) => {
  const node_definitions = [{ label: 'A', sql: `SELECT 1 AS id --${'x'.repeat(limit)}` }];
  const mapping = { name: 'long', node_definitions };
  const { status, message } = await context.api.refusal('POST', '/api/mappings', mapping);
  expect(status).toBe(400);
  expect(message).toMatch(new RegExp(` ${limit} .*GRAPH_OLAP_${setting}`));
});

(process.platform === 'linux' ? it : it.skip)('a wrapper inherits no secret', () => {
  const instances = join(context.home, 'instances');
  const [installation] = readdirSync(instances);
  const [slug] = readdirSync(join(instances, installation));
  const { pid } = JSON.parse(
    readFileSync(join(instances, installation, slug, 'runner.json'), 'utf8'),
  );
  const settings = readFileSync(`/proc/${pid}/environ`, 'utf8').split('\0').filter(Boolean);
  const harmless = /^(PATH|HOME|TMPDIR|LD_LIBRARY_PATH|NODE_CHANNEL_\w+|GRAPH_OLAP_MAX_\w+)$/;
  const names = settings.map((setting) => setting.split('=')[0]);
  expect(names.filter((name) => !harmless.test(name)).sort()).toEqual(
    [
      'BUILT_GRAPHS_DIR',
      'INSTANCE_FROM',
      'PARQUET_WRITER',
      'PORT',
      'PYTHON_MAKER',
      'STORE_DIR',
    ].map((name) => `GRAPH_OLAP_${name}`),
  );
  expect(settings.join()).not.toContain(PASSWORD);
});
