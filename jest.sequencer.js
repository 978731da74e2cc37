import Sequencer from '@jest/test-sequencer';

/** Small files that run long. Without earlier timings Jest goes by size, and would start them last. */
const LONG = /(api-fuzz|trino\.services|at-scale|chaos\.services|python-sdk\.spec|workers\.spec)/;

export default class LongFirst extends Sequencer {
  async sort(tests) {
    const sorted = await super.sort(tests);
    const isLong = ({ path }) => LONG.test(path);
    return [...sorted.filter(isLong), ...sorted.filter((test) => !isLong(test))];
  }
}
