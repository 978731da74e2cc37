import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { identify, isRunning, PIP_SETTING } from '@graph-olap/processes';
import { outputOf, repositoryRoot, TemporaryFolder } from '@graph-olap/testing';
import { TOKEN } from '../../test/control-plane.js';
import { TestWrapper } from '../../test/test-wrapper.js';
import { TOWNS } from '../../test/towns.js';

const cache = new TemporaryFolder();
const [wrapper, second] = [new TestWrapper(), new TestWrapper()];
const ENDLESS = {
  node_label: 'Town',
  parameters: { personalization: { a: 1 }, tol: 0, max_iter: 1e9 },
};

async function until<T>(look: () => Promise<T> | T): Promise<NonNullable<T>> {
  for (;;) {
    const seen = await look();
    if (seen) return seen;
    await setImmediate();
  }
}

/** The finished execution, or the error. */
async function run(name: string, request: object = {}) {
  const body = { node_label: 'Town', ...request };
  const { status, body: started } = await wrapper.call('POST', `/networkx/${name}`, body);
  if (status >= 400) return { http: status, message: started.error.message };
  const ended = await until(async () => {
    const { body } = await wrapper.call('GET', `/networkx/status/${started.execution_id}`);
    return body.status !== 'running' && body;
  });
  return { ...ended, message: ended.error_message };
}

async function valueOf(name: string, parameters: object = {}, rest: object = {}) {
  const execution = await run(name, { parameters, ...rest });
  expect(execution).toMatchObject({ status: 'completed', implementation: 'networkx' });
  return execution.result.value;
}

async function written(property: string): Promise<Record<string, unknown>> {
  return Object.fromEntries(await wrapper.rows(`MATCH (t:Town) RETURN t.name, t.${property}`));
}

function bridgeOf({ process: { pid } }: TestWrapper) {
  const { stdout } = spawnSync('pgrep', ['-P', String(pid), '-f', 'bridge.py'], {
    encoding: 'utf8',
  });
  return stdout ? identify(Number(stdout)) : undefined;
}

beforeAll(async () => {
  const forPip = Object.entries(process.env).filter(([name]) => PIP_SETTING.test(name));
  const settings = {
    ...Object.fromEntries(forPip),
    PATH: process.env.PATH,
    GRAPH_OLAP_PYTHON_DIR: cache.path,
    GRAPH_OLAP_MAX_NETWORKX_VALUES: '100',
  };
  await Promise.all([wrapper, second].map((one) => one.load(TOWNS, {}, settings)));
}, 60_000);

afterAll(async () => {
  await Promise.all([wrapper.remove(), second.remove()]);
  cache.remove();
}, 60_000);

test('two instances that ask at once share one environment', async () => {
  const lists = await Promise.all(
    [wrapper, second].map((one) => one.call('GET', '/networkx/algorithms')),
  );
  expect(lists[0].body.total_count).toBeGreaterThan(400);
  expect(lists[1].body).toEqual(lists[0].body);
  expect(readdirSync(cache.path).filter((name) => !name.endsWith('.lock')).length).toBeLessThan(2);
}, 300_000);

describe('discovery', () => {
  test('reads signatures and docstrings, and hides parameters that take code', async () => {
    const { body } = await wrapper.call('GET', '/networkx/algorithms/astar_path');
    expect(body).toMatchObject({ type: 'networkx', category: 'pathfinding' });
    expect(body.parameters).toMatchObject([
      {
        name: 'source',
        type: 'node',
        required: true,
        description: expect.stringMatching(/start/i),
      },
      { name: 'target' },
      { name: 'weight', required: false, default: 'weight' },
      { name: 'cutoff' },
    ]);
  });

  test.each(['write_gml', 'read_edgelist', 'bipartite.write_edgelist', 'draw', 'path_graph'])(
    '%s is not on offer',
    async (name) => expect(await run(name)).toMatchObject({ http: 404 }),
  );
});

test('no function on offer can open a file, run code or reach the network', async () => {
  const made = readdirSync(cache.path).find((name) => !name.endsWith('.lock'));
  const python = made ? join(cache.path, made, 'bin', 'python') : 'python3';
  const app = join(repositoryRoot(), 'apps', 'graph-wrapper');
  const env = { PATH: process.env.PATH, PYTHONPATH: join(app, 'src', 'networkx', 'python') };
  const report = await outputOf(python, ['-B', join(app, 'test', 'networkx_reach.py')], { env });
  expect(JSON.parse(report)).toEqual({
    offered: [],
    controls: ['write_gml', 'read_edgelist', 'parse_edgelist', 'bipartite.write_edgelist'],
  });
});

describe('a number for each node', () => {
  test('is written back', async () => {
    const request = { result_property: 'load', parameters: { normalized: false } };
    expect(await run('load_centrality', request)).toMatchObject({ nodes_updated: 7 });
    // c lies between a or b and the three eastern towns, and between b and a.
    expect(await written('load')).toMatchObject({ c: 7, ['__proto__']: 0 });
  });

  test('is NULL where the result has none, and follows the shortest parallel edge', async () => {
    const request = { result_property: 'far', weight_property: 'km', source_id: 'a' };
    await run('single_source_dijkstra_path_length', request);
    expect(await written('far')).toMatchObject({ a: 0, b: 2, '007': 15, ['__proto__']: null });
  });

  test('can be the group that a partition puts it in', async () => {
    const { result } = await run('strongly_connected_components', { result_property: 'part' });
    const parts = await written('part');
    expect(result.communities).toBe(3);
    expect(result.value[Number(parts.b)]).toEqual(['a', 'b', 'c']);
    expect(result.value[Number(parts.e)]).toEqual(['007', 'd', 'e']);
  });

  test('comes from NetworkX where the kernel lacks an argument', async () => {
    const ranks = await valueOf('pagerank', { personalization: { d: 1 }, alpha: 0 });
    expect(ranks).toMatchObject({ d: 1, a: 0 });
  });
});

describe('where labels share a key', () => {
  const everyLabel = { node_label: null };
  const FROM_DEPOT = ['Depot:a', 'Town:a', 'Town:b'];

  test.each([
    [{ source_id: 'a', source_label: 'depot', target_id: 'b' }, FROM_DEPOT],
    [{ parameters: { source: 'a', source_label: 'Town', target: 'b' } }, ['Town:a', 'Town:b']],
    [{ source_id: 'c', target_id: 'a', target_label: 'Town' }, ['Town:c', 'Town:a']],
    [{ node_label: 'Town', source_id: 'a', source_label: 'Town', target_id: 'b' }, ['a', 'b']],
  ])('%j names the ends of a path', async (request, expected) => {
    const execution = await run('shortest_path', { ...everyLabel, ...request });
    expect(execution).toMatchObject({ implementation: 'networkx', result: { value: expected } });
  });

  test.each([
    [{ source_id: 'a' }, 'Write Town:a or Depot:a, or set source_label'],
    [{ source_id: 'b', source_label: 'Depot' }, 'not found'],
    [{ source_id: 'a', source_label: 'Shop' }, 'Shop is unknown. Choose from: Town, Depot'],
    [{ source_label: 'Town' }, 'source_label has no effect without source_id'],
    [{ source_id: 'b', parameters: { source: 'c' } }, 'differs from parameters.source'],
    [{ max_depth: 2 }, 'is not a parameter of shortest_path, which takes source, target'],
  ])('%j is refused', async (request, problem) => {
    const { message } = await run('shortest_path', { ...everyLabel, ...request });
    expect(message).toContain(problem);
  });
});

describe('other results', () => {
  const undirected = { orientation: 'undirected' };
  const km = expect.closeTo(7, 9);

  test.each<[string, object, object, unknown]>([
    ['number_of_edges', {}, {}, 7],
    ['is_directed_acyclic_graph', {}, {}, false],
    ['descendants', { source: 'd' }, {}, ['007', 'e']],
    ['descendants_at_distance', { source: 'a', distance: 2 }, {}, ['c']],
    ['shortest_path', { source: 'b', target: 'd' }, {}, ['b', 'c', 'd']],
    ['bridges', {}, undirected, [['c', 'd']]],
    ['cut_size', { S: ['a'], T: ['b'], weight: 'km' }, {}, km],
    ['maximum_flow_value', { _s: 'c', _t: 'd', capacity: 'km' }, {}, 10],
    ['jaccard_coefficient', { ebunch: [['a', 'b']] }, undirected, [['a', 'b', 1 / 3]]],
    [
      'attribute_mixing_dict',
      { attribute: 'side' },
      {},
      { west: { west: 3, east: 1 }, east: { east: 3 } },
    ],
    [
      'max_weight_clique',
      { weight: 'people' },
      undirected,
      [expect.arrayContaining(['c', 'd']), 80],
    ],
    ['community.is_partition', { communities: [['a'], ['b']] }, {}, false],
    ['shortest_path_length', { source: 'Depot:a', target: 'Town:b' }, { node_label: null }, 2],
  ])('%s %j', async (name, parameters, rest, expected) => {
    expect(await valueOf(name, parameters, rest)).toEqual(expected);
  });

  test('a value for each edge, and a graph, name their nodes by key', async () => {
    const scores = await valueOf('edge_betweenness_centrality', { normalized: false });
    expect(scores).toContainEqual({ source: 'c', target: 'd', value: 9 });
    expect(await valueOf('bfs_tree', { source: 'e', depth_limit: 1 })).toEqual({
      directed: true,
      nodes: ['e', '007'],
      edges: [{ source: 'e', target: '007' }],
    });
  });

  test('say that nothing was written', async () => {
    const { result, nodes_updated } = await run('density', { result_property: 'nothing' });
    expect(nodes_updated).toBeNull();
    expect(result).toEqual({ value: 7 / 42, not_written: expect.stringContaining('each node') });
  });
});

test.each<[string, object, string]>([
  ['bridges', {}, 'Set orientation to "undirected"'],
  ['descendants', {}, 'parameters.source is required'],
  ['descendants', { source: 'z' }, 'source names "z", which is not in the graph'],
  ['bfs_tree', { source: 'a', sort_neighbors: 'print' }, 'is not a parameter of bfs_tree'],
  ['maximum_flow', { _s: 'a', _t: 'd' }, 'Name an edge property in weight_property'],
  ['diameter', {}, 'not strongly connected'],
  ['all_pairs_shortest_path', {}, 'more than 100 values (GRAPH_OLAP_MAX_NETWORKX_VALUES)'],
])('%s %j is refused', async (name, parameters, message) => {
  expect((await run(name, { parameters })).message).toContain(message);
});

test('a cancel ends the Python process, which holds no secret', async () => {
  const { body } = await wrapper.call('POST', '/networkx/pagerank', ENDLESS);
  expect(body.status).toBe('running');
  const bridge = await until(() => bridgeOf(wrapper));
  const environment = `/proc/${bridge.pid}/environ`;
  if (existsSync(environment)) {
    expect(readFileSync(environment, 'utf8')).not.toMatch(new RegExp(`${TOKEN}|PIP_|_proxy`, 'i'));
  }
  const cancelled = await wrapper.call('DELETE', `/algo/executions/${body.execution_id}`);
  expect(cancelled.body.status).toBe('cancelled');
  await until(() => !isRunning(bridge));
});

test('so does the death of the wrapper', async () => {
  expect((await second.call('POST', '/networkx/pagerank', ENDLESS)).status).toBe(202);
  const bridge = await until(() => bridgeOf(second));
  await second.kill();
  await until(() => !isRunning(bridge));
});
