import { describeParameters } from '../parameters.js';
import { findAlgorithm } from '../registry.js';
import { columnOf, valuesOf } from '../testing/dense.js';
import { chain, range } from '../testing/graphs.js';
import { runHere } from '../testing/run.js';

describe.each(['wcc', 'scc'])('max_iterations of %s', (name) => {
  const NO_EFFECT = expect.stringMatching(/no effect.*exact/);

  test('leaves the answer exact, and the run says so', () => {
    const outcome = runHere(name, chain(500, 'undirected'), { max_iterations: 1 });
    expect(valuesOf(outcome)).toEqual(range(500).fill(0));
    expect(outcome.summary).toEqual({ components: 1, note: NO_EFFECT });
  });

  test('is described as having no effect', () => {
    expect(describeParameters(findAlgorithm(name))).toMatchObject([
      { name: 'max_iterations', default: null, description: NO_EFFECT },
    ]);
  });
});

test.each(['pagerank', 'random_walk'])('%s refuses a label without keys', (name) => {
  const run = () => runHere(name, chain(3), { source_label: 'Town' });
  expect(run).toThrow('source_label has no effect without source_ids');
});

test('community_profile lists a property once, however often it is named', () => {
  const halves = (name: string) => ({
    name,
    values: Float64Array.of(0, 0, 1, 1),
    categories: ['x', 'y'],
  });
  const outcome = runHere(
    'community_profile',
    chain(4),
    { community_property: 'team', properties: ['city', 'City'] },
    {
      properties: {
        community_property: [halves('team')],
        properties: [halves('city'), halves('City')],
      },
    },
  );
  expect(columnOf(outcome, 'value')).toEqual(['x', 'y']);
});
