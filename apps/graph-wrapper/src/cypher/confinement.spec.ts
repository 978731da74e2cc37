// A real wrapper: what its routes refuse, what they leave alone, and what its processes hold.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, readlinkSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { INSTANCE_TOKEN_HEADER, PARQUET_MEDIA_TYPE } from '@graph-olap/contracts';
import fc from 'fast-check';
import { BareFalkorDb } from '../../test/confinement/bare-falkordb.js';
import { BareLadybug } from '../../test/confinement/bare-ladybug.js';
import { Canaries } from '../../test/confinement/canaries.js';
import { anyCase, gap } from '../../test/confinement/queries.js';
import { TOKEN } from '../../test/control-plane.js';
import { byEngine, engine } from '../../test/engine.js';
import { sqlText, withDuckDb } from '../../test/snapshot.js';
import { asUser, TestWrapper } from '../../test/test-wrapper.js';
import { quoteText } from './text.js';

const SEEDED = { seed: 8, numRuns: 150 };
const onLinux = process.platform === 'linux' ? test : test.skip;

/** Names that a mapping may give, and keys, each of which would end a careless quotation. */
const KEY = `k'"\\ //`;
const WEIGHT = `w"'}); /* $p \\`;
const KEYS = [`a'); DROP TABLE x; --`, 'b"}) DELETE n //\\', '../`c`\n$p'];
const column = (name: string) => `"${name.replaceAll('"', '""')}"`;
const [A, B, C] = KEYS.map(sqlText);

const wrapper = new TestWrapper();
const canaries = new Canaries();

beforeAll(async () => {
  await canaries.listen();
  const report = await wrapper.load([
    {
      name: 'Asset',
      sql: 'SELECT 1::BIGINT AS id, 2::BIGINT AS load, 3::BIGINT AS created_at',
      types: ['INT64', 'INT64', 'INT64'],
    },
    { name: 'Load', sql: `SELECT unnest([${A}, ${B}, ${C}]) AS ${column(KEY)}`, types: ['STRING'] },
    {
      name: 'DELETE',
      ends: ['Load', 'Load'],
      sql: `FROM (VALUES (${A}, ${B}, 2::BIGINT), (${B}, ${C}, 5)) t(f, t, ${column(WEIGHT)})`,
      types: ['STRING', 'STRING', 'INT64'],
    },
  ]);
  expect(report).toMatchObject({ kind: 'running' });
});

afterAll(async () => {
  await wrapper.remove();
  canaries.remove();
});

test('every route that takes Cypher refuses every attack', async () => {
  const bare = byEngine({ ryugraph: new BareLadybug(), falkordb: new BareFalkorDb() });
  const asParquet = { ...asUser('zoë'), accept: PARQUET_MEDIA_TYPE };
  const leavesCopy = `RETURN 1) TO ${quoteText(`${canaries.outbox}/out.csv`)} //`;
  for (const query of [...bare.attacks(canaries).map((parts) => parts.join(' ')), leavesCopy]) {
    const touched = await canaries.touchedBy(async () => {
      const answers = [
        await wrapper.call('POST', '/query', { query }),
        await wrapper.call('POST', '/query', { cypher: query }, asParquet),
        await wrapper.call('POST', '/graphs', { name: 'g', query }),
        await wrapper.call('POST', '/graphs/estimate', { query }),
      ];
      expect([query, answers.map(({ status }) => status)]).toEqual([query, [400, 400, 400, 400]]);
      return JSON.stringify(answers);
    });
    expect([query, touched]).toEqual([query, undefined]);
  }
});

test('the dangerous words are harmless as names, text and comments', async () => {
  const WORDS = 'load call set delete merge detach drop copy export import attach begin use'.split(
    ' ',
  );
  const word = fc.oneof(...WORDS.map(anyCase));
  const phrase = fc.constantFrom('DELETE', 'LOAD FROM x', 'LOAD CSV', '; CALL a.b()', 'CREATE (n)');
  const cases = fc
    .tuple(word, phrase)
    .chain(([name, text]) =>
      fc.constantFrom<[string, unknown]>(
        [`MATCH~(a:Asset)~WHERE~a.load~=~2~RETURN~a.created_at~AS~${name}`, 3],
        [`WITH~{${name}:~4}~AS~m~RETURN~m.${name}`, 4],
        [`UNWIND~[5]~AS~${name}~WITH~${name}~WHERE~${name}~>~1~RETURN~2~*~${name}`, 10],
        [`MATCH~(${name}:Asset)~RETURN~${name}.load~ORDER~BY~${name}.id~LIMIT~1`, 2],
        [`WITH~6~AS~\`${text}\`~RETURN~\`${text}\`~AS~${name}_at`, 6],
        [`RETURN~'\\'${text}//'`, `'${text}//`],
        [`RETURN~"/*${text}\\\\"~AS~${name}~;`, `/*${text}\\`],
        [`/* ${text} */~RETURN~7~// ${text}`, 7],
        ['MATCH~(:Load)-[:DELETE]->(:Load)~RETURN~count(*)', 2],
      ),
    );
  const gaps = fc.array(gap, { minLength: 20, maxLength: 20 });
  const property = fc.asyncProperty(cases, gaps, async ([template, value], between) => {
    const query = template.split('~').reduce((text, part, i) => text + between[i] + part);
    expect(await wrapper.rows(query)).toEqual([[value]]);
  });
  await fc.assert(property, SEEDED);
});

test('the names and values of parameters stay text', async () => {
  const unit = fc.constantFrom(...'\'"\\/*{}[]:,;$ \n\ré', '\\u0027', ' RETURN 1 //', '__proto__');
  const text = fc.string({ unit, minLength: 1, maxLength: 5 });
  const value = fc.tuple(text, fc.constantFrom('', '`')).map((parts) => parts.join(''));
  const property = fc.asyncProperty(text, value, async (name, item) => {
    // Beside a null, a value is written into the statement and not bound.
    const parameters = {
      [`${name}1`]: item,
      list: [item, null],
      map: { [`k"' //`]: item, none: null },
    };
    expect(
      await wrapper.rows(`RETURN $\`${name}1\` AS a, $list AS b, $map AS c`, parameters),
    ).toEqual([Object.values({ a: item, b: parameters.list, c: parameters.map })]);
  });
  await fc.assert(property, { ...SEEDED, numRuns: 60 });
});

test('awkward names and keys pass through algorithms, projections and Parquet', async () => {
  const graph = { node_label: 'Load', weight_property: WEIGHT };
  const run = { source_id: KEYS[0], result_property: 'create' };
  expect(await wrapper.complete('sssp', { ...graph, ...run })).toMatchObject({ nodes_updated: 3 });
  const query = `MATCH (n:Load) RETURN n.\`${KEY}\` AS \`${WEIGHT}\`, n.\`create\` AS d ORDER BY d`;
  const distances = [0, 2, 7].map((distance, i) => [KEYS[i], distance]);
  expect(await wrapper.rows(query)).toEqual(distances);

  const file = await wrapper.parquet(query);
  const read = await withDuckDb((db) => db.runAndReadAll(`FROM ${sqlText(file)}`));
  expect([read.columnNames(), read.getRows()]).toEqual([[WEIGHT, 'd'], distances]);

  expect((await wrapper.call('POST', '/graphs', { name: 'a..b', ...graph })).body.edge_count).toBe(
    2,
  );
  const { body } = await wrapper.stream(
    'sssp',
    { graph: 'a..b', source_id: KEYS[1] },
    'order=desc&limit=1',
  );
  expect(body.rows).toEqual([['Load', KEYS[2], 5]]);
});

test.each([
  ['/algo/degree', { result_property: 'x` = 1 DELETE n //' }],
  ['/algo/degree', { mode: 'stats', node_label: 'Load`) DELETE n //' }],
  ['/algo/degree', { mode: 'stats', edge_type: "DELETE') --" }],
  ['/algo/pagerank', { mode: 'stats', node_label: 'Load', weight_property: 'w` AS x //' }],
  ['/graphs', { name: '../up' }],
  ['/graphs', { name: 'g', node_properties: ['load` //'] }],
])('%s refuses %j', async (path, request) => {
  expect([400, 404]).toContain((await wrapper.call('POST', path, request)).status);
});

test('only the probes answer without the token, whatever the path or the body', async () => {
  const { paths } = (await wrapper.call('GET', '/openapi.json')).body;
  const routes = Object.entries<object>(paths).flatMap(([path, methods]) =>
    Object.keys(methods).map((method) => [method.toUpperCase(), path]),
  );
  const unlisted = [
    ['GET', '/docs'],
    ['GET', '/internal/usage'],
    ['PUT', '/internal/size'],
    ['POST', '/health'],
  ];
  const open = [];
  for (const [method, path] of [...routes, ...unlisted]) {
    const headers = { ...asUser('zoë', 'ops'), [INSTANCE_TOKEN_HEADER]: `${TOKEN}x` };
    const body = method === 'GET' ? undefined : '{';
    const response = await fetch(wrapper.url + path, { method, headers, body });
    await response.text();
    if (response.status !== 401) open.push(path);
  }
  expect(routes).toContainEqual(['GET', '/metrics']);
  expect(open).toEqual(['/health', '/ready']);
});

function descendantsOf(pid: number): number[] {
  const table = execFileSync('ps', ['-A', '-o', 'pid=,ppid='], { encoding: 'utf8' });
  const pairs = table
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/).map(Number));
  const below = (parent: number): number[] =>
    pairs.filter(([, of]) => of === parent).flatMap(([child]) => [child, ...below(child)]);
  return below(pid);
}

onLinux("the engine's processes hold no token, and no network socket", () => {
  const tables = ['tcp', 'udp', 'tcp6', 'udp6'].filter((name) =>
    readdirSync('/proc/net').includes(name),
  );
  const lines = tables.flatMap((name) => readFileSync(`/proc/net/${name}`, 'utf8').split('\n'));
  const networkSockets = new Set(lines.map((line) => `socket:[${line.trim().split(/\s+/)[9]}]`));
  const holdings = (pid: number) => ({
    token: readFileSync(`/proc/${pid}/environ`, 'utf8').includes(TOKEN),
    network: readdirSync(`/proc/${pid}/fd`).some((fd) => {
      try {
        return networkSockets.has(readlinkSync(`/proc/${pid}/fd/${fd}`));
      } catch {
        return false; // Closed meanwhile.
      }
    }),
  });
  expect(holdings(wrapper.process.pid)).toEqual({ token: true, network: true });
  const below = descendantsOf(wrapper.process.pid);
  expect(below).toContain(wrapper.enginePid());
  for (const pid of below) expect(holdings(pid)).toEqual({ token: false, network: false });
});

if (engine.type === 'falkordb') {
  test('a syntax error on which the parser aborts costs the one request', async () => {
    const { status } = await wrapper.query("MATCH = ' CALL a//\n.b' RETURN 1");
    expect([status, await wrapper.rows('MATCH (a:Asset) RETURN a.load')]).toEqual([400, [[2]]]);
  });

  test("only its owner may enter the server's folder, or open its socket", () => {
    const staging = join(wrapper.instanceFolder, 'graph', 'staging');
    const socket = join(
      staging,
      readdirSync(staging).find((name) => name.endsWith('.sock')),
    );
    expect([staging, socket].map((path) => statSync(path).mode & 0o777)).toEqual([0o700, 0o600]);
  });
}
