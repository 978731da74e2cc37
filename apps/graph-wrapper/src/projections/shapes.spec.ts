import type { TableSource } from '../../test/snapshot.js';
import { TestWrapper } from '../../test/test-wrapper.js';

// The engine plans a scan by the tables' sizes, so every pairing of small and large is tried.
const SIZES = [2, 40, 1000];
const SHAPES = SIZES.flatMap((sources) =>
  SIZES.flatMap((targets) => [1, 3, 3000].map((edges) => ({ sources, targets, edges }))),
);
const typeOf = ({ sources, targets, edges }) => `E_${sources}_${targets}_${edges}`;

const wrapper = new TestWrapper();
afterAll(() => wrapper.remove());
beforeAll(() =>
  wrapper.load([
    ...SIZES.map((size): TableSource => ({
      name: `N${size}`,
      sql: `SELECT range AS id FROM range(${size})`,
      types: ['INT64'],
    })),
    ...SHAPES.map((shape): TableSource => ({
      name: typeOf(shape),
      ends: [`N${shape.sources}`, `N${shape.targets}`],
      sql: `SELECT i * 7 % ${shape.sources} AS a, (i + 1) % ${shape.targets} AS b, i + 1 AS w FROM range(${shape.edges}) t(i)`,
      types: ['INT64', 'INT64', 'INT64'],
    })),
  ]),
);

test.each(SHAPES)('projects $edges edges from $sources nodes to $targets', async (shape) => {
  for (const weight_property of [undefined, 'w']) {
    const expected = {};
    for (let i = 0; i < shape.edges; i++) {
      const target = `N${shape.targets} ${(i + 1) % shape.targets}`;
      expected[target] = (expected[target] ?? 0) + (weight_property ? i + 1 : 1);
    }
    const request = { edge_type: typeOf(shape), orientation: 'reverse', weight_property };
    const { body } = await wrapper.stream('degree', request);
    const linked = body.rows.filter(([, , degree]) => degree > 0);
    expect(
      Object.fromEntries(linked.map(([label, key, degree]) => [`${label} ${key}`, degree])),
    ).toEqual(expected);
  }
});

describe('a mutated property', () => {
  const groupsIn = async (selection: object): Promise<number> => {
    const request = { ...selection, parameters: { community_property: 'x' } };
    return (await wrapper.complete('modularity', request)).result.communities;
  };
  // One edge joins two of the 40 nodes weakly, and none strongly.
  const FORTY = { node_label: 'N40', edge_type: 'E_40_40_1' };

  test('outlasts a write of its name to another label', async () => {
    await wrapper.complete('wcc', { ...FORTY, result_property: 'x' });
    await wrapper.complete('scc', { ...FORTY, mode: 'mutate', result_property: 'x' });
    await wrapper.complete('wcc', { node_label: 'N2', result_property: 'x' });
    expect(await groupsIn(FORTY)).toBe(40);
  });

  test('gives way to a later write through its graph', async () => {
    const graph = { graph: 'forty' };
    await wrapper.call('POST', '/graphs', {
      name: 'forty',
      node_labels: ['N40'],
      relationship_types: ['E_40_40_1'],
    });
    await wrapper.complete('scc', { ...graph, mode: 'mutate', result_property: 'x' });
    await wrapper.complete('wcc', { ...graph, result_property: 'x' });
    expect(await groupsIn(graph)).toBe(39);
  });
});
