import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { GraphOlapClient } from '@graph-olap/sdk';
import {
  falkorDbEnvironment,
  neutralEnvironment,
  outputOf,
  pythonEnvironment,
  repositoryRoot,
} from '@graph-olap/testing';
import { useStack } from './use-stack.js';

const INSTALL_LIMIT_MS = 1_200_000;
const FIRST = 9007199254740993n;
const MAPPING = {
  name: 'visits',
  node_definitions: [
    {
      label: 'Visit',
      sql: `SELECT ${FIRST} + i AS id, DATE '2020-01-01' + i::INT AS "day",
        TIMESTAMP '2020-01-01' + to_microseconds(i) AS "at", encode('v' || i) AS bytes
        FROM range(40) t(i)`,
    },
    { label: 'Room', sql: "SELECT '00' || i AS code FROM range(4) t(i)" },
  ],
  edge_definitions: [
    {
      type: 'TO',
      from_node: 'Visit',
      to_node: 'Room',
      sql: `SELECT ${FIRST} + i AS visit, '00' || (i % 4) AS room FROM range(10) t(i)`,
    },
  ],
};

const context = useStack({ env: await falkorDbEnvironment() });
let graph;

beforeAll(async () => {
  const apiUrl = context.stack.url;
  context.folder.write('visits.json', JSON.stringify(MAPPING));
  const run = ['run', join(context.folder.path, 'visits.json'), '--engine', 'falkordb'];
  const main = join(repositoryRoot(), 'dist/cli/main.js');
  await outputOf(process.execPath, [main, ...run, '--url', apiUrl, '--user', 'ada'], {
    env: neutralEnvironment(),
  });
  graph = await new GraphOlapClient({ apiUrl, username: 'ada' }).instances.connect(1);
}, 300_000);

/** What Python prints, with `conn` connected to the instance. */
async function python(code) {
  const bin = await pythonEnvironment('libs/sdk-python/requirements.txt');
  const script = `import graph_olap
from datetime import date, datetime, timedelta, timezone
conn = graph_olap.connect("${context.stack.url}", username="ada").instances.connect(1)
${code}`;
  const env = { PYTHONPATH: join(repositoryRoot(), 'libs/sdk-python/src') };
  return (await outputOf(join(bin, 'python'), ['-c', script], { env })).trim();
}

it('starts on the engine that the command line names', () => {
  expect(graph.instance.wrapper_type).toBe('falkordb');
});

it('finds nodes by key from TypeScript', async () => {
  expect(await graph.findNode('Visit', FIRST)).toMatchObject({ day: '2020-01-01' });
  expect(await graph.findNode('Visit', `${FIRST + 2n}`)).toMatchObject({ day: '2020-01-03' });
  expect(await graph.findNode('Visit', FIRST - 1n)).toBeUndefined();
  expect(await graph.findNode('Room', '003')).toMatchObject({ code: '003' });
  await expect(graph.findNode('Visit', '')).rejects.toThrow('keys are integers');
});

it(
  "compares Python's dates, times and bytes with properties",
  async () => {
    const printed = await python(`
def count(test, x):
    print(conn.query_scalar(f"MATCH (v:Visit) WHERE {test} RETURN count(v)", {"x": x}))
count("v.day > $x", date(2020, 1, 5))
count("v.at = $x", datetime(2020, 1, 1))
count("v.at <= $x", datetime(2020, 1, 1, 2, 0, 0, 10, timezone(timedelta(hours=2))))
count("v.bytes IN $x.all", {"all": [b"v1", b"v2", b"w"]})`);
    expect(printed.split('\n')).toEqual(['35', '1', '11', '2']);
  },
  INSTALL_LIMIT_MS,
);

it(
  'draws the connected part of the graph from Python',
  async () => {
    const page = join(context.folder.path, 'graph.html');
    await python(`conn.show(max_nodes=20, path=${JSON.stringify(page)})`);
    const html = readFileSync(page, 'utf8');
    expect(html).toContain('Showing 14 of the 44 nodes. The others have no edges.');
    expect(html).toContain('2020-01-10');
    expect(html).not.toContain('2020-01-11');
  },
  INSTALL_LIMIT_MS,
);

it("saves a query's rows and a run's", async () => {
  const code = `results = graph_olap.connect("${context.stack.url}", username="ada").results
query = "MATCH (v:Visit) WHERE v.id = $id RETURN v.id AS id, v.day AS day"
print(*results.load(conn.save_query(query, {"id": ${FIRST}}, name="first")).rows[0])
print(len(results.load_df(conn.algo.save(conn.algo.run("wcc"), "parts"))))`;
  expect(await python(code)).toBe(`${FIRST} 2020-01-01\n44`);
});
