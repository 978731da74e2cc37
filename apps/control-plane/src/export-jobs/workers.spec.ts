import { eventually } from '@graph-olap/testing';
import { usePlatform } from '../../test/platform.js';

const platform = usePlatform();
beforeEach(() => platform.reset());

async function snapshotOf(node_definitions) {
  const mapping = await platform.alice.post('/api/mappings', { name: 'm', node_definitions });
  return platform.alice.post('/api/snapshots', { name: 's', mapping_id: mapping.id });
}

function completedJobIds(worker) {
  const entries = worker
    .output()
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  return entries.filter(({ outcome }) => outcome === 'completed').map(({ job_id }) => job_id);
}

it('has eight workers on two replicas complete each of 200 jobs exactly once', async () => {
  const urls = [platform.alice.url, (await platform.addReplica()).url];
  const workers = await Promise.all(
    [0, 1, 2, 3, 4, 5, 6, 7].map((i) =>
      platform.startWorker({ GRAPH_OLAP_CONTROL_PLANE_URL: urls[i % 2] }),
    ),
  );
  await eventually(async () =>
    expect(await platform.sql('SELECT FROM export_workers')).toHaveLength(8),
  );

  const sizes = Array.from({ length: 200 }, (_, i) => i);
  const { id } = await snapshotOf(sizes.map((n) => ({ label: `N${n}`, sql: `FROM range(${n})` })));
  const snapshot = await platform.alice.settled('snapshots', id);
  await Promise.all(workers.map((worker) => worker.stop()));

  expect(snapshot.node_counts).toEqual(Object.fromEntries(sizes.map((n) => [`N${n}`, n])));
  const jobs = await platform.ops.get('/api/ops/export-jobs?limit=1000');
  expect(jobs.map(({ status, attempts }) => [status, attempts])).toEqual(
    sizes.map(() => ['completed', 1]),
  );
  expect(new Set(jobs.map(({ claimed_by }) => claimed_by)).size).toBe(8);
  await eventually(() => {
    expect(workers.flatMap(completedJobIds).sort()).toEqual(jobs.map((job) => job.id).sort());
  });
});

it('has another worker finish the job of one killed in mid-export', async () => {
  // The first attempt would take hours. The table changes before the second, which is quick.
  platform.folder.write('data/work.csv', 'steps\n1000000000000\n');
  const sql = `SELECT count(*) AS id FROM work, range(steps) t(i) WHERE hash(i) IS NOT NULL`;
  const doomed = await platform.startWorker();
  const { id } = await snapshotOf([{ label: 'Slow', sql }]);
  const [first] = await eventually(async () => {
    const jobs = await platform.ops.get('/api/ops/export-jobs?status=claimed');
    expect(jobs).toHaveLength(1);
    return jobs;
  });
  doomed.child.kill('SIGKILL');
  await doomed.stop();

  platform.folder.write('data/work.csv', 'steps\n10\n');
  await platform.startWorker();
  platform.clock.advance(16);
  await platform.runJob('export_reconciliation');
  platform.clock.advance(1);
  expect(await platform.alice.settled('snapshots', id)).toMatchObject({
    status: 'ready',
    node_counts: { Slow: 1 },
  });
  const [second] = await platform.ops.get('/api/ops/export-jobs');
  expect(second).toMatchObject({ id: first.id, attempts: 2 });
  expect(second.claimed_by).not.toBe(first.claimed_by);
});
