import { LoadFailure } from '../loading/load-failure.js';
import { Lifecycle } from './lifecycle.js';

/** The final report of a start whose first try at opening the graph meets this failure. */
function reportAfter(failure: Error) {
  const failures = [failure];
  const opener: any = {
    async open() {
      if (failures.length > 0) throw failures.pop();
      return { steps: [], skipped_rows: [], warnings: [] };
    },
  };
  return new Promise((resolve) => {
    const controlPlane: any = {
      awaitAssignment: async () => ({}),
      reportRunning: async () => resolve('running'),
      reportFailed: async ({ error_code }) => resolve(error_code),
    };
    new Lifecycle(controlPlane, {} as any, opener).start('');
  });
}

it('tries again after a fault of the engine or its disk', async () => {
  expect(await reportAfter(new LoadFailure('DATABASE_ERROR', 'No space.'))).toBe('running');
  expect(await reportAfter(new Error('The graph engine crashed.'))).toBe('running');
});

it('reports a fault of the snapshot at once', async () => {
  expect(await reportAfter(new LoadFailure('DATA_LOAD_ERROR', 'Damaged.'))).toBe('DATA_LOAD_ERROR');
});
