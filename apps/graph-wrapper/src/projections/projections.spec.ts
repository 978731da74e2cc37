import { byEngine, engine, matchAny } from '../../test/engine.js';
import { sqlText, withDuckDb } from '../../test/snapshot.js';
import type { TableSource } from '../../test/snapshot.js';
import { asUser, TestWrapper } from '../../test/test-wrapper.js';

const [EVEN, ODD] = ['9007199254740992', '9007199254740993'];
const CHAIN_NODES = 300_000;

const TABLES: TableSource[] = [
  {
    name: 'Town',
    sql: `SELECT id, "it's", zone, size::DOUBLE AS size, [1] AS list FROM (VALUES
      (10, 'ten', ${ODD}, 0.5), (9, 'nine', ${ODD}, 0.5), (${ODD}, 'odd', ${EVEN}, 1e-9),
      (${EVEN}, NULL, ${EVEN}, 2e-9)) t(id, "it's", zone, size)`,
    types: ['INT64', 'STRING', 'INT64', 'DOUBLE', 'LIST<INT32>'],
  },
  { name: 'Port', sql: "SELECT unnest(['b', 'a']) AS code", types: ['STRING'] },
  {
    name: 'ROAD',
    ends: ['Town', 'Town'],
    sql: `FROM (VALUES (${ODD}, ${EVEN}, 7, -1, 'x'), (10, 9, 1, NULL, 'x'), (9, ${ODD}, 2, 3, 'x'),
      (10, ${ODD}, 5, 4, 'x')) t(a, b, km, toll, kind)`,
    types: ['INT64', 'INT64', 'INT32', 'INT32', 'STRING'],
  },
  {
    name: 'FERRY',
    ends: ['Town', 'Port'],
    sql: "SELECT 9 AS a, 'a' AS b, 0.25::DOUBLE AS km",
    types: ['INT64', 'STRING', 'DOUBLE'],
  },
  // Large enough for the engine to store it in several groups, and read it on several threads.
  { name: 'Link', sql: `SELECT range AS id FROM range(${CHAIN_NODES})`, types: ['INT64'] },
  {
    name: 'NEXT',
    ends: ['Link', 'Link'],
    sql: `SELECT range AS a, range + 1 AS b, range AS step FROM range(${CHAIN_NODES - 1})
      ORDER BY hash(range)`,
    types: ['INT64', 'INT64', 'INT64'],
  },
];

const TOWNS = { node_label: 'Town' };
const COAST = { node_labels: ['Town', 'Port'] };
const CHAIN = { node_label: 'Link' };

const wrapper = new TestWrapper();
const createGraph = (definition: object, user = 'zoë') =>
  wrapper.call('POST', '/graphs', definition, asUser(user));
const values = async (name: string, request: object) =>
  (await wrapper.stream(name, request)).body.rows.map(([, , value]: unknown[]) => value);

beforeAll(() => wrapper.load(TABLES, {}, { GRAPH_OLAP_MAX_KEPT_RESULT_BYTES: '1000000' }));
afterAll(() => wrapper.remove());

describe('weights', () => {
  test('come from several edge types, and an unreachable node is written as NULL', async () => {
    const request = { ...COAST, weight_property: 'KM', result_property: 'far' };
    await wrapper.complete('sssp', { ...request, source_id: '10' });
    const read = () =>
      wrapper.rows(`${matchAny('Town', 'Port')} RETURN n.far ORDER BY n.id, n.code`);
    expect((await read()).flat()).toEqual([1, 0, 10, 3, 1.25, null]);

    await wrapper.complete('bfs', { ...COAST, result_property: 'far', source_id: '10' });
    await wrapper.complete('bfs', { ...COAST, result_property: 'far', source_id: ODD });
    expect((await read()).flat()).toEqual([null, null, 1, 0, null, null]);
  });

  test('stay with their edges in a large table', async () => {
    const { body } = await wrapper.stream('degree', { ...CHAIN, weight_property: 'step' });
    const wrong = body.rows.filter(([, key, value]: number[]) => key !== value);
    expect([body.row_count, wrong]).toEqual([CHAIN_NODES, [['Link', CHAIN_NODES - 1, 0]]]);
  });

  test('default_weight stands in for NULL, and for a type without the property', async () => {
    const request = { ...COAST, weight_property: 'toll', default_weight: 100 };
    expect(await values('degree', request)).toEqual([104, 103, -1, 0, 0, 0]);
  });

  test.each([
    ['degree', { ...TOWNS, weight_property: 'toll' }, 'toll is NULL on 1 edge of ROAD'],
    ['degree', { ...COAST, weight_property: 'toll' }, 'toll is no property of FERRY'],
    [
      'pagerank',
      { ...TOWNS, weight_property: 'toll', default_weight: 1 },
      'negative on an edge of ROAD',
    ],
    ['pagerank', { ...TOWNS, weight_property: 'kind' }, 'kind of ROAD is STRING'],
    ['pagerank', { ...TOWNS, weight_property: 'mk', default_weight: 1 }, 'Choose from: km, toll'],
    ['pagerank', { ...TOWNS, default_weight: 1 }, 'needs weight_property'],
    ['wcc', { ...TOWNS, weight_property: 'km' }, 'wcc does not read weights'],
  ])('%s refuses %j', async (name, request, message) => {
    expect(await wrapper.refusal(name, { ...request, mode: 'stats' })).toContain(message);
  });
});

describe('streamed rows', () => {
  const FROM_NINE = { ...TOWNS, source_id: '9', weight_property: 'km' };

  test("have a query's shape, with exact keys", async () => {
    const { body, text } = await wrapper.stream('sssp', FROM_NINE, 'order=desc');
    expect(body).toMatchObject({
      columns: ['label', 'key', 'value'],
      column_types: ['STRING', 'INT64', 'DOUBLE'],
      row_count: 4,
      truncated: false,
    });
    expect(text).toContain(
      `[["Town",${EVEN},9.0],["Town",${ODD},2.0],["Town",9,0.0],["Town",10,null]]`,
    );
  });

  test.each([
    ['order=asc', [0, 2, 9, null]],
    ['order=asc&offset=1&limit=2', [2, 9]],
    ['limit=2', [null, 0]],
    ['offset=4', []],
  ])('are paged by %s', async (page, expected) => {
    const { body } = await wrapper.stream('sssp', FROM_NINE, page);
    expect(body.rows.map((row: unknown[]) => row[2])).toEqual(expected);
  });

  test('come as Parquet', async () => {
    const { execution_id } = await wrapper.complete('dijkstra', { ...FROM_NINE, target_id: EVEN });
    const file = await wrapper.parquetFrom('GET', `/algo/results/${execution_id}`);
    const sql = `SELECT cost, path::VARCHAR FROM read_parquet(${sqlText(file)})`;
    const rows = await withDuckDb(async (db) => (await db.runAndReadAll(sql)).getRows());
    expect(rows).toEqual([[9, `[9, ${ODD}, ${EVEN}]`]]);
  });

  test('name the labels of a path where there are several', async () => {
    const request = { ...COAST, source_id: '10', target_id: 'a' };
    expect((await wrapper.complete('dijkstra', request)).result).toMatchObject({
      cost: 2,
      path: ['10', '9', 'a'],
      rows: [{ path: ['10', '9', 'a'], path_labels: ['Town', 'Town', 'Port'] }],
    });
    expect((await wrapper.complete('dijkstra', { ...request, target_id: 'b' })).result).toBeNull();
  });

  test('give way to newer ones, and are not kept by other modes', async () => {
    const fetchRows = async ({ execution_id }: any) =>
      (await wrapper.call('GET', `/algo/results/${execution_id}?limit=1`)).body;
    const old = await wrapper.complete('wcc', { ...TOWNS, mode: 'stream' });
    const large = await wrapper.complete('wcc', { ...CHAIN, mode: 'stream' });
    const stats = await wrapper.complete('wcc', { ...TOWNS, mode: 'stats' });
    expect((await fetchRows(large)).rows).toEqual([['Link', 0, 0]]);
    expect((await fetchRows(old)).error.message).toContain('GRAPH_OLAP_MAX_KEPT_RESULT_BYTES');
    expect((await fetchRows(stats)).error.message).toContain('only a run with mode stream');
  });
});

describe('node properties', () => {
  const groupsOf = async (community_property: string, request: object = TOWNS) => {
    const { body } = await wrapper.stream('modularity', {
      ...request,
      parameters: { community_property },
    });
    return body.rows.map(([group]: string[]) => group);
  };

  test('are categories in their own order, with no digit lost', async () => {
    expect(await groupsOf('id')).toEqual(['9', '10', EVEN, ODD]);
    expect(await groupsOf('zone')).toEqual([EVEN, ODD]);
    expect((await groupsOf('size')).map(Number)).toEqual([1e-9, 2e-9, 0.5]);
  });

  test('are counted before an estimate, which grows with the groups', async () => {
    const bytesFor = async (community_property: string) => {
      const request = { ...TOWNS, mode: 'estimate', parameters: { community_property } };
      return (await wrapper.complete('modularity', request)).result.algorithm_bytes;
    };
    expect(await bytesFor('id')).toBeGreaterThan(await bytesFor('zone'));
  });

  test.each([
    ["it's", 'NULL'],
    ['list', 'Choose a scalar'],
    ['nothing', 'nothing is unknown'],
  ])('%s cannot group nodes', async (community_property, message) => {
    const request = { ...TOWNS, parameters: { community_property } };
    expect(await wrapper.refusal('modularity', request)).toContain(message);
  });

  test('cdlp breaks ties by key: numbers by size, and then text', async () => {
    // The places of the keys are 9, 10, EVEN, ODD, a, b. Each node takes its smallest neighbour's.
    const request = { ...COAST, parameters: { max_iterations: 1 } };
    expect(await values('cdlp', request)).toEqual([0, 1, 0, 3, 5, 0]);
  });

  test('a mutated one is read by later runs, but not by queries, until a write replaces it', async () => {
    const run = { ...TOWNS, result_property: 'part' };
    expect((await wrapper.complete('scc', { ...run, mode: 'mutate' })).nodes_updated).toBe(4);
    expect(await groupsOf('part')).toEqual(['0', '1', '2', '3']);
    expect((await wrapper.query('MATCH (t:Town) RETURN count(t.part)')).body).toMatchObject(
      byEngine<object>({
        ryugraph: { error: { code: 'RYUGRAPH_ERROR' } },
        falkordb: { rows: [[0]] },
      }),
    );
    await wrapper.complete('wcc', run);
    expect(await groupsOf('part')).toEqual(['0']);
  });
});

describe('named graphs', () => {
  test('are made, used, listed and deleted', async () => {
    const roads = { ...TOWNS, name: 'roads', weight_property: 'km', node_properties: ['zone'] };
    expect((await createGraph(roads, 'bob')).status).toBe(403);
    expect((await createGraph(roads)).body).toMatchObject({ node_count: 4, edge_count: 4 });
    expect((await createGraph(roads)).body.error.code).toBe('ALREADY_EXISTS');

    const graph = { graph: 'roads' };
    expect(await values('degree', graph)).toEqual([6, 2, 7, 0]);
    expect(await values('degree', { ...graph, orientation: 'reverse' })).toEqual([0, 1, 7, 7]);
    await wrapper.complete('wcc', { ...graph, mode: 'mutate', result_property: 'whole' });
    const scored = await wrapper.complete('modularity', {
      ...graph,
      parameters: { community_property: 'zone' },
    });
    expect(scored.parameters).toMatchObject({ graph: 'roads', weight_property: 'km' });
    // Of 15 km, 1 and 7 lie within the two zones, whose towns have 9 and 21 km of road ends.
    expect(scored.result.modularity).toBeCloseTo(8 / 15 - (9 / 30) ** 2 - (21 / 30) ** 2, 14);
    expect(await wrapper.refusal('wcc', { ...graph, ...TOWNS })).toContain(
      'no effect beside graph',
    );

    const { body } = await wrapper.call('GET', '/graphs', undefined, asUser('bob'));
    expect(body.graphs).toMatchObject([{ name: 'roads', node_properties: ['zone', 'whole'] }]);
    expect((await wrapper.call('DELETE', '/graphs/roads', undefined, asUser('bob'))).status).toBe(
      403,
    );
    expect((await wrapper.call('DELETE', '/graphs/roads')).status).toBe(200);
    expect((await wrapper.call('GET', '/graphs/roads')).status).toBe(404);
    expect(await wrapper.refusal('wcc', graph)).toBe('Graph roads not found.');
  });

  test('hold just the nodes that a query returns', async () => {
    const query = `MATCH (a:Town) WHERE a.id <> $left
      OPTIONAL MATCH (a)-[e]->(b) OPTIONAL MATCH (a)-[road:ROAD]->(b)
      RETURN a, b, coalesce(road.km * 2.0, 0.5) AS there_and_back`;
    const mixed = await createGraph({
      name: 'mixed',
      query: 'MATCH (a)-[e]->(b) WHERE e.km > 1 RETURN a, b',
    });
    if (engine.type === 'falkordb') expect(mixed.body.edge_count).toBe(3);
    else expect(mixed.body.error.message).toContain('km is INT32 on ROAD, DOUBLE on FERRY');
    const definition = { query, parameters: { left: 10 }, weight_property: 'there_and_back' };
    const { body } = await createGraph({ ...definition, name: 'some' });
    expect(body).toMatchObject({ node_labels: ['Town', 'Port'], node_count: 4, edge_count: 3 });

    const run = { graph: 'some', source_id: '9' };
    expect((await wrapper.stream('sssp', run)).body.rows).toEqual([
      ['Town', '9', 0],
      ['Town', ODD, 4],
      ['Town', EVEN, 18],
      ['Port', 'a', 0.5],
    ]);
    expect(
      (await wrapper.complete('sssp', { ...run, result_property: 'trip' })).nodes_updated,
    ).toBe(4);
    const written = await wrapper.rows('MATCH (t:Town) RETURN t.trip ORDER BY t.id');
    expect(written.flat()).toEqual([0, null, 18, 4]);
    expect(await values('cdlp', { graph: 'some', parameters: { max_iterations: 1 } })).toEqual([
      2, 0, 2, 0,
    ]);
    expect(await wrapper.refusal('bfs', { ...run, mode: 'stats', source_id: '10' })).toBe(
      'Node 10 not found.',
    );
    expect(await wrapper.refusal('bfs', { ...run, orientation: 'reverse' })).toContain('are fixed');
  });

  test.each([
    [{ query: 'MATCH (a:Town) DELETE a' }, 'DELETE is not allowed'],
    [{ query: "LOAD FROM 'x.csv' RETURN *" }, 'LOAD is not allowed'],
    [{ query: 'MATCH (a:Twon)-->(b) RETURN a, b' }, 'Twon does not exist'],
    [{ query: 'MATCH (a)-[:ROAD]->(b) RETURN a.id, b.id' }, 'must return two nodes'],
    [{ query: 'MATCH (a)-[e:ROAD]->(b) RETURN a, b, e.km AS km' }, 'also returns km'],
    [
      { query: 'MATCH (a)-[e:ROAD]->(b) RETURN a, b, e.toll AS w', weight_property: 'w' },
      'w is NULL on 1 edge',
    ],
    [{ query: 'MATCH (a)-->(b) RETURN a, b', ...TOWNS }, 'node_label has no effect beside query'],
    [{ ...TOWNS, node_properties: ['nothing'] }, 'nothing is unknown'],
    [{ ...TOWNS, name: 'a/b' }, 'name must be'],
  ])('are not made from %j', async (definition, message) => {
    const { status, body } = await createGraph({ name: 'refused', ...definition });
    expect([status, body.error.message]).toEqual([400, expect.stringContaining(message)]);
    expect((await wrapper.call('GET', '/graphs/refused')).status).toBe(404);
  });
});

describe('estimates', () => {
  test('of a graph match what it then holds, at most 12 bytes an edge and direction', async () => {
    const definition = { ...CHAIN, orientation: 'undirected' };
    const { body: estimate } = await wrapper.call('POST', '/graphs/estimate', definition);
    const { body: graph } = await createGraph({ ...definition, name: 'chain' });
    expect(estimate).toMatchObject({ edge_count: CHAIN_NODES - 1, fits: true });
    expect(estimate.graph_bytes).toBe(graph.memory_bytes);
    expect(graph.memory_bytes).toBeLessThanOrEqual(12 * 2 * graph.edge_count);
  });

  test('of a run that does not fit say so, and the run is refused before it starts', async () => {
    const parameters = { community_property: 'id', properties: Array(400).fill('id') };
    const { result } = await wrapper.complete('community_profile', {
      ...CHAIN,
      parameters,
      mode: 'estimate',
    });
    expect(result).toMatchObject({ node_count: CHAIN_NODES, fits: false });

    const { status, body } = await wrapper.call('POST', '/algo/community_profile?wait=25', {
      ...CHAIN,
      parameters,
    });
    expect([status, body.error.details.estimated_bytes]).toEqual([400, result.estimated_bytes]);
    expect(body.error.message).toContain('Raise its memory_gb');
  });
});
