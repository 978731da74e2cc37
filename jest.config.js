import preset from './jest.preset.js';

process.env.GRAPH_OLAP_LOG_LEVEL ??= 'fatal';

export default {
  ...preset,
  roots: ['<rootDir>/apps', '<rootDir>/libs', '<rootDir>/e2e'],
  testMatch: ['**/*.spec.ts'],
  // A guard against hangs, not a speed check: many tests start real processes.
  testTimeout: 180_000,
  maxWorkers: 2,
  testSequencer: '<rootDir>/jest.sequencer.js',
};
