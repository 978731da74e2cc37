import { programPath, runProgram } from '@graph-olap/testing';

const chaos = (...flags) => runProgram(process.execPath, [programPath('chaos'), ...flags]);

it('loses nothing in a short run of faults', async () => {
  const { status, stdout, stderr } = await chaos('--seed', '1', '--faults', '8', '--users', '2');
  expect(stdout + stderr).toContain('Nothing was lost in 8 faults.');
  expect(stdout).toMatch(/[1-9]\d* {2}ready snapshots compared with their source/);
  expect(status).toBe(0);
}, 600_000);

it('names a flag that it cannot use', async () => {
  const { status, stderr } = await chaos('--faults', 'many');
  expect([status, stderr]).toEqual([2, expect.stringContaining('--faults must be a whole number')]);
});
