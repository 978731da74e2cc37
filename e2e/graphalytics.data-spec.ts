// Run by check-graphalytics.js and not by `npm test`, since its data is not in the repository.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { useStack } from './use-stack.js';

const context = useStack();
const UNREACHABLE = ['9223372036854775807', 'Infinity'];

const read = (name) => readFileSync(join(process.env.GRAPHALYTICS_FOLDER, name), 'utf8');

/** Pairs of vertex and value, in the order of the vertices. */
function answer(name) {
  const lines = read(name)
    .trim()
    .split('\n')
    .map((line) => line.split(' '));
  const pairs = lines.map(([id, value]) => [
    Number(id),
    UNREACHABLE.includes(value) ? null : Number(value),
  ]);
  return pairs.sort(([a], [b]) => a - b);
}

/** Names each group after its first vertex, so that two numberings of one partition are equal. */
function asPartition(pairs) {
  return pairs.map(([id, group]) => [id, pairs.find(([, other]) => other === group)[0]]);
}

describe.each([
  { graph: 'example-directed', orientation: 'natural', source_id: '1' },
  { graph: 'example-undirected', orientation: 'undirected', source_id: '2' },
])('$graph', ({ graph, orientation, source_id }) => {
  let instance;

  beforeAll(async () => {
    context.folder.write(`data/${orientation}_v.csv`, `id\n${read(`${graph}.v`)}`);
    context.folder.write(
      `data/${orientation}_e.csv`,
      `a,b,weight\n${read(`${graph}.e`).replaceAll(' ', ',')}`,
    );
    instance = await context.api.build({
      node_definitions: [{ label: 'V', sql: `FROM ${orientation}_v` }],
      edge_definitions: [{ type: 'E', from_node: 'V', to_node: 'V', sql: `FROM ${orientation}_e` }],
    });
  });

  /** What is streamed, having checked that a write stores the same. */
  async function compute(name, request) {
    const { api } = context;
    const { execution_id } = await api.algorithm(instance, name, {
      ...request,
      orientation,
      mode: 'stream',
    });
    const { rows } = await api.get(`${instance.instance_url}/algo/results/${execution_id}`);
    const streamed = rows.map(([, key, value]) => [key, value]).sort(([a], [b]) => a - b);
    await api.algorithm(instance, name, { ...request, orientation, result_property: 'found' });
    expect(await api.rows(instance, 'MATCH (v:V) RETURN v.id, v.found ORDER BY v.id')).toEqual(
      streamed,
    );
    return streamed;
  }

  it.each([
    ['BFS', 'bfs', { source_id }],
    ['SSSP', 'sssp', { source_id, weight_property: 'weight' }],
    ['PR', 'pagerank', { parameters: { damping_factor: 0.85, max_iterations: 2, tolerance: 0 } }],
    ['LCC', 'local_clustering_coefficient', {}],
  ])('has the values of %s', async (file, name, request) => {
    const expected = answer(`${graph}-${file}`).map(([id, value]) => [
      id,
      value === null ? null : expect.closeTo(value, 12),
    ]);
    expect(await compute(name, request)).toEqual(expected);
  });

  it.each([
    ['WCC', 'wcc', {}],
    ['CDLP', 'cdlp', { parameters: { max_iterations: 2 } }],
  ])('has the groups of %s', async (file, name, request) => {
    expect(asPartition(await compute(name, request))).toEqual(
      asPartition(answer(`${graph}-${file}`)),
    );
  });
});
