import { valuesOf } from '../testing/dense.js';
import { graphOf, range } from '../testing/graphs.js';
import type { Edge } from '../testing/graphs.js';
import { TestPools } from '../testing/run.js';

const pools = new TestPools();
afterAll(() => pools.close());

const RIM = 20_000;

test.each([0, RIM / 2, RIM])(
  'a wheel around node %d has a triangle for each spoke',
  async (hub) => {
    const rim = range(RIM + 1).filter((u) => u !== hub);
    const edges = rim.flatMap((u, index): Edge[] => [
      [u, rim[(index + 1) % RIM], 1],
      [u, hub, 1],
      [hub, u, 1],
    ]);
    const outcome = await pools.run('triangle_count', graphOf({ nodeCount: RIM + 1, edges }));
    expect(valuesOf(outcome)).toEqual(range(RIM + 1).map((u) => (u === hub ? RIM : 2)));
    expect(outcome.summary).toEqual({ triangles: RIM });
  },
);
