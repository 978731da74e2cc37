import { KeptValues } from './kept-values.js';

test('the oldest values give way to new ones, and say so', () => {
  const kept = new KeptValues(10_000);
  const value = 'x'.repeat(1000);
  const summaries = [{ value }, { value }, { value }];
  for (const summary of summaries) kept.add(summary);
  const dropped = { value_omitted: expect.stringContaining('Run it again') };
  expect(summaries).toEqual([dropped, { value }, { value }]);
});
