import type { Feature } from './algorithm.js';
import { denseFeatures } from './features.js';
import { rowsOf, vectorFeature } from './testing/planted.js';

const age = (...values: number[]): Feature => ({
  name: 'age',
  kind: 'number',
  values: Float64Array.from(values),
});
const place = (...values: number[]) =>
  vectorFeature('place', { dimension: 2, values: Float32Array.from(values) });
const tags = (offsets: number[], isNull = [0, 0]): Feature => ({
  name: 'tags',
  kind: 'integers',
  offsets: Uint32Array.from(offsets),
  values: BigInt64Array.of(7n, 8n, 9n),
  isNull: Uint8Array.from(isNull),
});

test('sets numbers, vectors and lists side by side', () => {
  const dense = denseFeatures([age(1, 2), place(3, 4, 5, 6), tags([0, 1, 2])], 2);
  expect(rowsOf(dense).map(String)).toEqual(['1,3,4,7', '2,5,6,8']);
});

test.each([
  [age(1, NaN), /age is NULL.* on 1 of/],
  [age(Infinity, 1e300), /age is NULL.* on 2 of/],
  [place(1, 2, NaN, NaN), /place is NULL.* on 1 of/],
  [tags([0, 1, 1], [0, 1]), /tags is NULL.* on 1 of/],
  [tags([0, 1, 3]), /tags has lists of 1 and of 2/],
])('refuses unfit feature %#', (feature, message) => {
  expect(() => denseFeatures([feature], 2)).toThrow(message);
});
