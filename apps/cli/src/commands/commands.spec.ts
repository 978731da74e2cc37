import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import {
  neutralEnvironment,
  repositoryRoot,
  runProgram,
  startStack,
  TemporaryFolder,
} from '@graph-olap/testing';
import { parse as parseCsv } from 'csv-parse/sync';
import { parse as parseYaml } from 'yaml';

const MAIN = join(repositoryRoot(), 'dist', 'cli', 'main.js');
const folder = new TemporaryFolder();
const GRAPH = `name: friends
node_definitions:
  - label: Person
    sql: |
      SELECT id, name
      FROM people
edge_definitions:
  - type: KNOWS
    from_node: Person
    to_node: Person
    sql: SELECT person_id, other_person_id FROM knows
`;
let stack;
let options;

const cli = (...args) => runProgram(process.execPath, [MAIN, ...args], options);
const read = (name) => readFileSync(join(folder.path, name), 'utf8');

async function parquetRows(name) {
  const duck = await (await DuckDBInstance.create()).connect();
  const rows = await duck.runAndReadAll('FROM read_parquet($1)', [join(folder.path, name)]);
  return rows.getRows();
}

async function output(...args) {
  const { status, stdout, stderr } = await cli(...args);
  if (status !== 0) throw new Error(`${args.join(' ')} ended with ${status}: ${stderr}`);
  return stdout;
}

function apply(text) {
  folder.write('graph.yaml', text);
  return cli('apply', 'graph.yaml');
}

beforeAll(async () => {
  folder.write('data/people.csv', 'id,name\n1,=1+1\n2,李\x1b[2J\x9b\n9007199254740993,"a,""b"""\n');
  folder.write(
    'data/knows.csv',
    'person_id,other_person_id\n1,2\n2,9007199254740993\n1,9007199254740993\n2,1\n1,99\n',
  );
  stack = await startStack({ home: folder.folder('home'), dataDir: folder.folder('data') });
  const env = {
    ...neutralEnvironment(),
    GRAPH_OLAP_API_URL: stack.url,
    GRAPH_OLAP_USERNAME: 'ann',
  };
  options = { cwd: folder.path, env };
});
afterAll(async () => {
  await stack?.stop();
  folder.remove();
});

// These follow one analyst's work, in order.
describe('before there is a graph', () => {
  it('shows tables and columns', async () => {
    expect(await output('tables')).toMatch(/knows +2\n.*people +2\n$/);
    expect(await output('describe', 'main.People')).toMatch(/id +BIGINT\nname +VARCHAR\n$/);
  });

  it('says how to start one', async () => {
    const advice = expect.stringContaining('graph-olap run');
    expect(await cli('query', 'RETURN 1')).toMatchObject({ status: 4, stderr: advice });
  });

  it('suggests a file that applies, and does not overwrite it unasked', async () => {
    await output('suggest', 'people', '-o', 'proposed.yaml', '--name', '007');
    expect(read('proposed.yaml')).toMatch(/^# /);
    expect(parseYaml(read('proposed.yaml'))).toMatchObject({
      name: '007',
      node_definitions: [{ sql: expect.stringContaining('people') }],
    });
    expect(await cli('suggest', '-o', 'proposed.yaml')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--force'),
    });
    expect(await output('apply', 'proposed.yaml')).toMatch(/^Created mapping 1 \(007\)/);
  });
});

describe('apply', () => {
  it('creates a mapping, and makes no version when nothing changed', async () => {
    expect((await apply(GRAPH)).stdout).toBe(
      'Created mapping 2 (friends).\n+ node Person\n+ edge KNOWS\n',
    );
    const spelledOut = GRAPH.replace('    sql: |', '    primary_key: { name: id } # the same\n$&');
    expect((await apply(spelledOut)).stdout).toBe(
      'No change to mapping 2 (friends), at version 1.\n',
    );
    expect((await apply(`description: Pals\n${GRAPH}`)).stdout).toMatch(
      /still at version 1\.\n~ description: none -> Pals/,
    );
  });

  it('shows the difference, also when a field goes back to its default', async () => {
    const narrowed = `on_invalid_rows: fail\n${GRAPH.replace('    sql: |', '    properties: []\n$&')}`;
    expect((await apply(narrowed)).stdout).toBe(
      'Updated mapping 2 (friends) to version 2.\n~ node Person\n  properties:\n    - name STRING\n~ on_invalid_rows: skip -> fail\n',
    );
    expect((await apply(GRAPH)).stdout).toMatch(/version 3\.\n[^]*\+ name STRING\n.*fail -> skip/);
  });

  it.each([
    ['FROM people', 'FROM people WHERE nmae', /^graph\.yaml:6:25: .*nmae/],
    ['SELECT person_id', 'SELECT persn_id', /^graph\.yaml:11:17: .*persn_id/],
    ['to_node: Person', 'to_node: Persn', /^graph\.yaml:10:14: .*Persn/],
    ['to_node:', 'to:', /^graph\.yaml:10:5: "to" is not a field/],
    ['    to_node: Person\n', '', /^graph\.yaml:8:5: .*to_node is required/],
    ['    to_node:', '   to_node:', /^graph\.yaml:10:/],
    ['friends', 'friends\nttl: soon', /^graph\.yaml:2:6: .*ttl/],
    ['name: friends', '', /^graph\.yaml:1:1: .*needs a name/],
  ])('points at the fault when %j becomes %j', async (right, wrong, expected) => {
    expect(await apply(GRAPH.replace(right, wrong))).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(expected),
    });
  });
});

describe('a running graph', () => {
  const PEOPLE = 'MATCH (p:Person) RETURN p.id AS id, p.name AS name ORDER BY id';

  it('is started by run, which reports skipped rows and shows no progress to a pipe', async () => {
    folder.write('graph.yaml', GRAPH);
    const { stdout, stderr } = await cli('run', 'graph.yaml');
    expect(stdout).toMatch(/version 3\.\nInstance 1 is running, with 3 nodes and 4 edges\.\n$/);
    expect(stderr).toMatch(/^Warning: Skipped 1 row of KNOWS[^\r%]*99[^\r%]*$/);
    expect(await output('describe')).toMatch(/\(:Person\)-\[:KNOWS\]->\(:Person\) +4/);
  });

  it('prints a table that cannot drive the terminal, and names the instance', async () => {
    const { stdout, stderr } = await cli('query', PEOPLE);
    expect(stdout.split('\n')).toEqual([
      '              id  name',
      '----------------  -----------------',
      '               1  =1+1',
      '               2  李\\u001b[2J\\u009b',
      '9007199254740993  a,"b"',
      '',
    ]);
    expect(stderr).toBe('Using instance 1 (friends).\n');
  });

  it('prints exact JSON, from parameters of the type that was asked for', async () => {
    const parameters = ['t=0E0', 'n:=9007199254740993', 'd:=2.0'].flatMap((one) => ['-p', one]);
    expect(
      await output('query', 'RETURN $t AS t, $n AS n, $d / 4 AS d', '--json', ...parameters),
    ).toBe('[\n  {"t":"0E0","n":9007199254740993,"d":0.5}\n]\n');
  });

  it('prints CSV in which text stays text, for a query on standard input', async () => {
    const input = PEOPLE.replace('p.id AS id', '-p.id AS `@id`').replace('BY id', 'BY `@id` DESC');
    const { stdout, stderr } = await runProgram(process.execPath, [MAIN, 'query', '-', '--csv'], {
      ...options,
      input,
    });
    expect(parseCsv(stdout)).toEqual([
      ["'@id", 'name'],
      ['-1', "'=1+1"],
      ['-2', '李\x1b[2J\x9b'],
      ['-9007199254740993', 'a,"b"'],
    ]);
    expect(stderr).toContain('before 2 cells');
  });

  it('writes Parquet, and says when rows were left out', async () => {
    const { stderr } = await cli('query', PEOPLE, '--parquet', 'out.parquet', '--max-rows', '1');
    expect(stderr).toContain('more rows than --max-rows 1');
    expect(await parquetRows('out.parquet')).toEqual([[1n, '=1+1']]);
  });

  it('runs algorithms, and draws what they wrote', async () => {
    expect(await output('algo', 'degree', '--top', '1', '--orientation', 'reverse', '--csv')).toBe(
      'label,key,value\nPerson,9007199254740993,2\n',
    );
    const ranks = JSON.parse(await output('algo', 'pagerank', '-p', 'damping_factor=0', '--json'));
    expect(ranks.map(({ value }) => value.toFixed(6))).toEqual(Array(3).fill('0.333333'));
    expect(await output('algo', 'scc', '--write', 'part')).toContain('components: 2');
    await output(
      'query',
      'MATCH (a)-[r]->(b) RETURN a, r, b',
      '--html',
      'g.html',
      '--color',
      'part',
    );
    expect(read('g.html')).toContain('9007199254740993');
  });

  it('takes lists, and writes vectors and pairs', async () => {
    const fastrp = [
      'algo',
      'fastrp',
      '-p',
      'embedding_dimension=4',
      '-p',
      'iteration_weights=1,0.5',
    ];
    const rows = JSON.parse(await output(...fastrp, '--json'));
    expect(rows.map(({ value }) => value.length)).toEqual([4, 4, 4]);
    await output(...fastrp, '--orientation', 'undirected', '--write', 'v');
    const knn = ['algo', 'knn', '-p', 'node_properties=v,part', '-p', 'top_k=1'];
    expect((await cli(...knn, '--write', 'LIKE')).stderr).toContain('Wrote 3 edges of type LIKE.');
  });

  it('gives a path, or says that there is none', async () => {
    const path = (from, to) => cli('algo', 'dijkstra', '--source', from, '--target', to);
    expect((await path('2', '9007199254740993')).stdout).toMatch(
      / \["?2"?,"?9007199254740993"?\] /,
    );
    expect(await path('9007199254740993', '2')).toEqual({
      status: 0,
      stdout: expect.stringMatching(/^index.*\n[- ]+\n$/),
      stderr: expect.stringContaining('no path'),
    });
  });

  it('ends quietly when its reader does', async () => {
    const args = [MAIN, 'query', '-i', '1', '--csv', 'UNWIND range(1, 200000) AS i RETURN i'];
    const child = spawn(process.execPath, args, options);
    let stderr = '';
    child.stderr.on('data', (text) => (stderr += text));
    child.stdout.once('data', () => child.stdout.destroy());
    expect([(await once(child, 'close'))[0], stderr]).toEqual([0, '']);
  });

  it.each([
    [2, 'Persn', ['query', 'MATCH (p:Persn) RETURN p']],
    [2, '--csv', ['query', 'RETURN 1', '--json', '--csv']],
    [2, '--ttl needs --save', ['query', 'RETURN 1', '--ttl', 'P1D']],
    [2, '--write', ['algo', 'wcc', '--save', 'x', '--write', 'y']],
    [2, 'name=text', ['query', 'RETURN 1', '-p', 'x']],
    [2, 'Cannot write no/out.parquet', ['query', 'RETURN 1', '--parquet', 'no/out.parquet']],
    [2, 'Cannot read absent.yaml', ['run', 'absent.yaml']],
    [4, 'no table "pets"', ['describe', 'pets']],
    [4, '99', ['rm', 'instance', '1', '99']],
    [5, 'owner', ['rm', 'instance', '1', '--user', 'bo']],
    [6, 'Delete those first', ['rm', 'mapping', 'friends']],
  ])('exits with %i and says %j', async (status, words, args) => {
    expect(await cli(...args)).toEqual({
      status,
      stdout: '',
      stderr: expect.stringContaining(words),
    });
  });

  it('saves results, and lists, downloads and removes them', async () => {
    const query = ['query', 'MATCH (p:Person) RETURN p.id ORDER BY p.id'];
    expect(await output(...query, '--save', 'ids', '--ttl', 'P2D')).toBe('1\n');
    expect(await output('algo', 'wcc', '--save', 'parts')).toBe('2\n');
    expect(await output('ls', 'results')).toMatch(/\n +2 +parts +3 .*\n +1 +ids +3 .*\n$/);
    await output('download', 'ids', 'saved.parquet');
    expect(await parquetRows('saved.parquet')).toEqual([[1n], [2n], [9007199254740993n]]);
    await output('rm', 'result', 'ids', '2');
  });

  it('outlives a run that fails, is replaced by one that works, and is removed', async () => {
    folder.write('bad.yaml', `on_invalid_rows: fail\n${GRAPH}`);
    expect(await cli('run', 'bad.yaml', '--replace')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('KNOWS'),
    });
    expect(await output('ls', 'instances')).toMatch(/\n +1 +friends +running +2 v3 +ann .*\n$/);
    await output('run', 'graph.yaml', '--replace');
    expect(JSON.parse(await output('ls', 'instances', '--json'))).toMatchObject([{ id: 3 }]);
    await output('rm', 'instance', 'friends');
    await output('rm', 'mapping', 'friends', '1');
    expect(JSON.parse(await output('ls', '--json'))).toEqual({
      instances: [],
      mappings: [],
      snapshots: [],
      results: [],
    });
  });
});

it('advises "graph-olap up" when nothing listens', async () => {
  await stack.stop();
  expect(await cli('ls')).toMatchObject({
    status: 3,
    stderr: expect.stringContaining('graph-olap up'),
  });
});

it('has examples in its help', async () => {
  expect(await output('--help')).toMatch(/Examples:[^]*Exit codes:/);
  expect(await output('query', '--help')).toMatch(/Examples:\n {2}graph-olap query/);
});
