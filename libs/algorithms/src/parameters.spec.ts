import type { Algorithm } from './algorithm.js';
import { checkParameters, describeParameters } from './parameters.js';
import { findAlgorithm } from './registry.js';

const description = 'x';
const algorithm: Algorithm = {
  ...findAlgorithm('wcc'),
  parameters: [
    { name: 'k', type: 'int', default: null, min: 1, max: 5, description },
    { name: 'exact', type: 'bool', default: true, description },
    { name: 'side', type: 'choice', choices: ['in', 'out'], default: 'in', description },
    { name: 'source', type: 'node', required: true, description },
    { name: 'stop', type: 'node', required: false, many: true, description },
    { name: 'by', type: 'property', as: 'category', required: false, description },
  ],
};

test('fills in defaults, and reads keys as text', () => {
  const given = { source_id: 7, stop_ids: ['a', 2n ** 60n], stop_label: 'L', by: 'p', other: null };
  expect(checkParameters(algorithm, given)).toEqual({
    values: { k: null, exact: true, side: 'in' },
    nodes: {
      source: [{ key: '7' }],
      stop: ['a', '1152921504606846976'].map((key) => ({ key, label: 'L' })),
    },
    properties: { by: [{ name: 'p', as: 'category' }] },
  });
});

test.each([
  [{ k: 1.5 }, 'k must be a whole number from 1 to 5'],
  [{ k: '2' }, 'k must be a whole number'],
  [{ exact: 1 }, 'exact must be true or false'],
  [{ side: 'up' }, 'side must be one of in, out'],
  [{ source_id: null }, 'source_id is required'],
  [{ source_label: 3 }, 'source_label must be text'],
  [{ stop_ids: [] }, 'stop_ids must be a list of one or more node keys'],
  [{ by: ['p'] }, 'by must be the name of a node property'],
  [{ depth: 1 }, 'depth is not a parameter of wcc, which takes k, exact'],
])('refuses %j', (given, message) => {
  expect(() => checkParameters(algorithm, { source_id: 1, ...given })).toThrow(message);
});

test('describes a node parameter as its key and its label', () => {
  const described = describeParameters(algorithm).map(({ name, required }) => [name, required]);
  expect(described.slice(3, 6)).toEqual([
    ['source_id', true],
    ['source_label', false],
    ['stop_ids', false],
  ]);
});
