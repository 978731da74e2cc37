import { readdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { byEngine } from '../../test/engine.js';
import { sqlText, withDuckDb } from '../../test/snapshot.js';
import { TestWrapper } from '../../test/test-wrapper.js';

const ITEMS = 1200;
const wrapper = new TestWrapper();

beforeAll(async () => {
  const report = await wrapper.load([
    {
      name: 'Item',
      sql: `SELECT (i * 7919) % ${ITEMS} AS id, {'unit price': i, 'tags': ['a', NULL]} AS detail,
              i % 2 = 0 AS even, [i * 0.5, 1]::DOUBLE[] AS place, [i] AS tags,
              CASE i WHEN 1 THEN [1.0] ELSE [1.0, 2.0] END::FLOAT[] AS ragged,
              CASE i WHEN 1 THEN [NULL, 1.0] ELSE [1.0, 2.0] END::FLOAT[] AS holed
            FROM range(${ITEMS}) t(i)`,
      types: [
        ...['INT64', 'STRUCT("unit price" INT64, tags STRING[])', 'BOOL', 'DOUBLE[]'],
        ...['INT64[]', 'FLOAT[]', 'FLOAT[]'],
      ],
    },
    {
      name: 'Shop',
      sql: `FROM (VALUES ('a', 0.0::DOUBLE, true, [1, 2, 3]::BIGINT[], [3, 4]::DOUBLE[]),
              ('b''', 1, false, [2, 3], [3, 0]), ('c', 10, true, [9007199254740993], [0, 4]))
              t(name, x, open, stock, spot)`,
      types: ['STRING', 'DOUBLE', 'BOOL', 'INT64[]', 'DOUBLE[]'],
    },
    {
      name: 'Depot',
      sql: `SELECT DATE '2020-02-29' AS day, 12.0::DOUBLE AS x FROM range(2)`,
      types: ['DATE', 'DOUBLE'],
    },
    { name: 'Nobody', sql: 'SELECT 1::BIGINT AS id LIMIT 0', types: ['INT64'] },
    {
      name: 'NEXT',
      ends: ['Item', 'Item'],
      sql: `SELECT i AS a, (i * i + 1) % ${ITEMS} AS b, i AS "from" FROM range(${ITEMS}) t(i)`,
      types: ['INT64', 'INT64', 'INT64'],
    },
    {
      name: 'SELLS',
      ends: ['Shop', 'Item'],
      sql: `FROM (VALUES ('a', 1::BIGINT), ('b''', 2), ('c', 1), ('gone', 1)) t(a, b)`,
      types: ['STRING', 'INT64'],
    },
  ]);
  expect(report).toMatchObject({ kind: 'running' });
});
afterAll(() => wrapper.remove());

async function run(name: string, request: object) {
  const execution = await wrapper.complete(name, request);
  expect(execution.error_message).toBeNull();
  return execution;
}

const embedding = (embedding_dimension: number, more: object = {}) => ({
  node_label: 'Item',
  parameters: { embedding_dimension },
  ...more,
});
const nearest = (node_properties: string[], more: object = {}, top_k = 1) => ({
  node_label: 'Shop',
  parameters: { node_properties, top_k },
  ...more,
});
const asFloats = (rows: any[][]) =>
  Object.fromEntries(rows.map((row) => [row.at(-2), row.at(-1)?.map(Math.fround) ?? null]));
const streamed = async (name: string, request: object) =>
  (await wrapper.stream(name, request)).body.rows;
const schema = async () => (await wrapper.call('GET', '/schema')).body;
const graphFiles = () => readdirSync(join(wrapper.instanceFolder, 'graph'));
const restart = async () => {
  await wrapper.kill();
  await wrapper.start();
};

describe('features', () => {
  const scores = async (property: string, metric: string) => {
    const parameters = { node_properties: [property], top_k: 1, metric };
    return streamed('knn', { node_label: 'Shop', parameters });
  };

  it('are read from lists of floats and of integers', async () => {
    expect((await scores('stock', 'jaccard'))[0]).toEqual(['a', "b'", 2 / 3]);
    const [first, second] = await scores('spot', 'euclidean');
    expect([first, second]).toEqual([
      ['a', 'c', expect.closeTo(1 / 4)],
      ["b'", 'a', expect.closeTo(1 / 5)],
    ]);
  });

  it('are copied into a named graph, booleans among them', async () => {
    const node_properties = ['spot', 'stock', 'open', 'x'];
    const definition = { name: 'shops', node_label: 'Shop', node_properties };
    const { body } = await wrapper.call('POST', '/graphs', definition);
    expect(body.node_properties).toEqual(node_properties);
    const { parameters } = nearest(node_properties);
    const direct = await streamed('knn', nearest(node_properties));
    expect(await streamed('knn', { graph: 'shops', parameters })).toEqual(direct);
    expect((await streamed('knn', nearest(['open'])))[0]).toEqual(['a', 'c', 1]);
  });

  it.each([
    ['ragged', 'has a list of 2 on Item 0 and of 1 on Item 719'],
    ['holed', 'holds a NULL in the list of Item 719'],
    ['detail', 'Choose a number, a boolean or a list of numbers'],
  ])('cannot be %s', async (name, message) => {
    const request = nearest([name], { node_label: 'Item', mode: 'stats' });
    expect(await wrapper.refusal('knn', request)).toContain(message);
  });
});

describe('vectors', () => {
  const mapped = async () => [
    await wrapper.rows('MATCH (n:Item) RETURN n.id, n.detail, n.holed, n.rank ORDER BY n.id'),
    await wrapper.rows('MATCH (a:Item)-[e:NEXT]->(b) RETURN a.id, b.id, e.`from` ORDER BY a.id'),
    await wrapper.rows('MATCH (a:Shop)-[:SELLS]->(b) RETURN a.name, b.id ORDER BY a.name'),
  ];
  const written = async (name: string) =>
    asFloats(await wrapper.rows(`MATCH (n:Item) RETURN n.id, n.${name}`));

  it('stream the same as JSON and as Parquet', async () => {
    const { execution_id } = await run('fastrp', embedding(5, { mode: 'stream' }));
    const path = `/algo/results/${execution_id}`;
    const json = asFloats((await wrapper.call('GET', path)).body.rows);
    expect(Object.keys(json)).toHaveLength(ITEMS);
    for (const [page, count] of [['', ITEMS] as const, ['?limit=3', 3] as const]) {
      const file = await wrapper.parquetFrom('GET', path + page);
      const read = await withDuckDb((db) => db.runAndReadAll(`FROM ${sqlText(file)}`));
      expect(String(read.columnType(2))).toBe('FLOAT[]');
      const rows = read.getRowsJS() as any[][];
      expect(rows).toHaveLength(count);
      expect(rows.map((row) => row[2])).toEqual(rows.map((row) => json[row[1]]));
    }
  });

  it('take memory when mutated, and feed a later run as written ones do', async () => {
    const free = async () => (await run('wcc', { mode: 'estimate' })).result.free_bytes;
    const before = await free();
    await run('fastrp', embedding(8, { mode: 'mutate', result_property: 'held' }));
    if (byEngine({ ryugraph: true, falkordb: false })) {
      expect(before - (await free())).toBe(ITEMS * 8 * 4);
    }
    await run('fastrp', embedding(8, { result_property: 'first' }));
    const pairs = (name: string) => streamed('knn', nearest([name], { node_label: 'Item' }));
    expect(await pairs('first')).toEqual(await pairs('held'));
  });

  it('are written exactly, keep all else as it was, and survive a restart', async () => {
    await run('pagerank', { node_label: 'Item', result_property: 'rank' });
    const before = [await mapped(), await written('first')];
    const expected = asFloats(await streamed('fastrp', embedding(4)));
    expect((await run('fastrp', embedding(4, { result_property: 'v' }))).nodes_updated).toBe(ITEMS);
    await restart();

    expect(await written('v')).toEqual(expected);
    expect([await mapped(), await written('first')]).toEqual(before);
    expect(asFloats(await streamed('fastrp', embedding(4)))).toEqual(expected);
    const [[node]] = await wrapper.rows('MATCH (n:Item {id: 7}) RETURN n');
    expect(node.v.map(Math.fround)).toEqual(expected[7]);
    const type = byEngine({ ryugraph: 'LIST<FLOAT>', falkordb: 'LIST<DOUBLE>' });
    expect((await schema()).node_tables[0].properties.v).toBe(type);

    const cosine = byEngine({
      ryugraph: 'array_cosine_similarity(a.v, b.v)',
      falkordb: '1 - vec.cosineDistance(vecf32(a.v), vecf32(b.v))',
    });
    const dot = (a, b) => a.reduce((sum, value, axis) => sum + value * b[axis], 0);
    const [a, b] = [expected[1], expected[7]];
    expect(await wrapper.rows(`MATCH (a:Item {id: 1}), (b:Item {id: 7}) RETURN ${cosine}`)).toEqual(
      [[expect.closeTo(dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b)), 5)]],
    );
  });

  it('are written to a graph that kept no source files, once its snapshot can be read', async () => {
    const before = await mapped();
    rmSync(join(wrapper.instanceFolder, 'graph/sources'), { recursive: true, force: true });
    renameSync(wrapper.store, `${wrapper.store}.away`);
    await restart();
    expect(await mapped()).toEqual(before);
    renameSync(`${wrapper.store}.away`, wrapper.store);
    await restart();

    const request = embedding(2, { node_label: null });
    const rows = await streamed('fastrp', request);
    const expected = asFloats(rows.filter(([label]) => label === 'Item'));
    await run('fastrp', { ...request, result_property: 'v' });
    expect([await written('v'), await mapped()]).toEqual([expected, before]);
  });

  it('are replaced by another dimension or a number, and may differ between labels', async () => {
    await run('fastrp', embedding(2, { node_label: null, result_property: 'v' }));
    await run('fastrp', embedding(3, { node_label: 'Shop', result_property: 'v' }));
    const sizeOn = (label: string) => wrapper.rows(`MATCH (n:${label}) RETURN DISTINCT size(n.v)`);
    expect([await sizeOn('Item'), await sizeOn('Shop')]).toEqual([[[2]], [[3]]]);
    const [[shop, item]] = await wrapper.rows("MATCH (a:Shop {name: 'a'})-->(b) RETURN a, b");
    expect([shop.v.length, item.v.length]).toEqual([3, 2]);
    const nodes = await wrapper.rows('MATCH (n) RETURN n');
    expect(nodes.filter(([node]) => node.v.length === 3)).toHaveLength(3);
    await run('wcc', { result_property: 'v' });
    expect((await schema()).node_tables[0].properties.v).toBe('INT64');
  });

  it('are all old or all new, for queries beside a write and after its cancel', async () => {
    const sizes = () => wrapper.rows('MATCH (n:Item) RETURN size(n.first), count(*)');
    const request = embedding(256, { result_property: 'first' });
    const before = graphFiles();
    const { execution_id } = (await wrapper.call('POST', '/algo/fastrp?wait=0', request)).body;
    const status = async () =>
      (await wrapper.call('GET', `/algo/status/${execution_id}`)).body.status;
    const hasBegun = () => graphFiles().some((name) => !before.includes(name));
    do {
      expect([[[8, ITEMS]], [[256, ITEMS]]]).toContainEqual(await sizes());
    } while (!hasBegun() && (await status()) === 'running');
    await wrapper.call('DELETE', `/algo/executions/${execution_id}`);
    const size = { cancelled: 8, completed: 256 }[await status()];
    expect(await sizes()).toEqual([[size, ITEMS]]);
  });

  it('see a named graph as undirected, unless it has an orientation or a query', async () => {
    const sales = { node_labels: ['Shop', 'Item'], edge_type: 'SELLS' };
    await wrapper.call('POST', '/graphs', { ...sales, name: 'sales' });
    expect(await streamed('fastrp', { graph: 'sales' })).toEqual(await streamed('fastrp', sales));

    const query = 'MATCH (a)-[:SELLS]->(b) RETURN a, b';
    for (const definition of [
      { ...sales, name: 'one-way', orientation: 'natural' },
      { name: 'asked', query },
    ]) {
      await wrapper.call('POST', '/graphs', definition);
      const { result } = await run('fastrp', { graph: definition.name, mode: 'stats' });
      expect(result.note).toContain('Every vector is zero');
    }
  });

  it('are NULL on the nodes that a graph leaves out, also after another write', async () => {
    const query = 'MATCH (a:Item)-[:NEXT]->(b:Item) WHERE a.id = 5 RETURN a, b';
    await wrapper.call('POST', '/graphs', { name: 'few', query, orientation: 'undirected' });
    const request = embedding(3, { node_label: null, graph: 'few' });
    await run('fastrp', { ...request, result_property: 'some' });
    await run('fastrp', { ...request, result_property: 'more' });
    const found = Object.entries(await written('some')).filter(([, vector]) => vector);
    expect(Object.fromEntries(found)).toEqual(asFloats(await streamed('fastrp', request)));
    expect(found.map(([id]) => id)).toEqual(['5', '26']);
    const pairs = await streamed('knn', {
      graph: 'few',
      parameters: { node_properties: ['some'], metric: 'euclidean' },
    });
    expect(pairs.map(([source]) => source).sort()).toEqual([26, 5]);
  });
});

describe('pairs', () => {
  const acrossLabels = { node_label: null, node_labels: ['Shop', 'Depot'] };
  const edges = (score = 'score') =>
    wrapper.rows(`MATCH (a)-[e:\`Order\`]->(b) RETURN a.x, b.x, e.\`${score}\` ORDER BY a.x, b.x`);
  const degrees = async (more: object) =>
    (await streamed('degree', { ...acrossLabels, ...more })).map((row) => row[2]);
  const near = (a: number, b: number) => [a, b, expect.closeTo(1 / (1 + Math.abs(a - b)), 6)];

  it('become an edge type between any labels, which counts only where it is named', async () => {
    const before = await schema();
    const execution = await run(
      'knn',
      nearest(['x'], { ...acrossLabels, result_edge_type: 'Order' }),
    );
    expect(execution).toMatchObject({ mode: 'write', result_property: 'score', edges_written: 4 });
    // A write of vectors loads the edges of its labels again.
    await run('fastrp', embedding(2, { node_label: 'Shop', result_property: 'w' }));
    await restart();

    expect(await edges()).toEqual([near(0, 1), near(1, 0), near(10, 12), near(12, 10)]);
    const { edge_tables, total_edges } = await schema();
    expect(total_edges).toBe(before.total_edges + 4);
    const properties = { score: 'DOUBLE' };
    expect(edge_tables.slice(2)).toEqual([
      { type: 'Order', from_node: 'Shop', to_node: 'Shop', properties, edge_count: 2 },
      { type: 'Order', from_node: 'Shop', to_node: 'Depot', properties, edge_count: 1 },
      { type: 'Order', from_node: 'Depot', to_node: 'Shop', properties, edge_count: 1 },
    ]);
    expect(await degrees({})).toEqual([0, 0, 0, 0]);
    expect(await degrees({ edge_type: 'order', weight_property: 'score' })).toEqual(
      [1 / 2, 1 / 2, 1 / 3, 1 / 3].map((weight) => expect.closeTo(weight, 6)),
    );
    const paths = await wrapper.rows('MATCH p = (:Depot)-[:`Order`*2..2]->(b) RETURN b.x, p');
    expect(paths.map(([x]) => x)).toEqual([12]);
  });

  it('replace an earlier write, which only a named graph still holds', async () => {
    const definition = { ...acrossLabels, name: 'old', edge_type: 'Order' };
    await wrapper.call('POST', '/graphs', definition);
    const shops = { node_labels: ['Shop'], edge_type: 'Order' };
    expect(await degrees(shops)).toEqual([1, 1, 0]);
    await run('knn', nearest(['x'], { result_edge_type: 'ORDER', result_property: 'from' }));

    expect(await edges('from')).toEqual([near(0, 1), near(1, 0), near(10, 1)]);
    expect(await degrees(shops)).toEqual([1, 1, 1]);
    expect(await degrees({ node_labels: null, graph: 'old' })).toEqual([1, 1, 1, 1]);
    const reversed = { graph: 'old', orientation: 'reverse', mode: 'stats' };
    expect(await wrapper.refusal('degree', reversed)).toContain('written again');
    expect(graphFiles().filter((name) => name.endsWith('.lbug')).length).toBeLessThan(2);
  });

  it('make an empty type if there are none', async () => {
    const request = { node_label: 'Shop', result_edge_type: 'Order' };
    expect((await run('node_similarity', request)).edges_written).toBe(0);
    expect(await wrapper.rows('MATCH ()-[e:`Order`]->() RETURN count(e)')).toEqual([[0]]);
  });

  it.each([
    [{ result_edge_type: 'sells' }, 'would overwrite the mapped edge type SELLS'],
    [{ result_edge_type: 'Item' }, 'would overwrite the mapped label Item'],
    [{ result_edge_type: 'a`b' }, 'must be a letter followed by'],
    [{ mode: 'write' }, 'result_edge_type is required'],
    [{ mode: 'mutate', result_edge_type: 'A' }, 'cannot be mutate'],
    [{ mode: 'stream', result_edge_type: 'A' }, 'has no effect in mode stream'],
    [{ edge_type: 'SELLS' }, 'knn does not read edges'],
  ])('refuse %j', async (request, message) => {
    expect(await wrapper.refusal('knn', nearest(['x'], request))).toContain(message);
  });
});
