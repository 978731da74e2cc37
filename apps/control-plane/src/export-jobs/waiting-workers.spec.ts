import { eventually } from '@graph-olap/testing';
import { PEOPLE, SERVICE_KEY, usePlatform } from '../../test/platform.js';

const platform = usePlatform();
beforeEach(async () => {
  await platform.reset();
  await platform.sql('DELETE FROM export_workers');
});

const workerIds = async () =>
  (await platform.sql('SELECT id FROM export_workers')).map(({ id }) => id);

/** Resolves once the control plane has the worker's claim, which `jobs` will answer. */
async function waitingWorker(worker_id, { wait_seconds = 25, url = platform.alice.url } = {}) {
  const leaving = new AbortController();
  const jobs = fetch(`${url}/api/internal/export-jobs/claim`, {
    method: 'POST',
    headers: { 'content-type': 'application/json', 'x-internal-api-key': SERVICE_KEY },
    body: JSON.stringify({ worker_id, limit: 1, wait_seconds }),
    signal: leaving.signal,
  }).then(async (response) => (await response.json()).jobs);
  await eventually(async () => expect(await workerIds()).toContain(worker_id));
  const leave = async () => {
    leaving.abort();
    await expect(jobs).rejects.toThrow('aborted');
    await eventually(async () => expect(await workerIds()).not.toContain(worker_id));
  };
  return { jobs, leave };
}

async function expectTwoJobsToReach(...workers) {
  const { id: mapping_id } = await platform.alice.post('/api/mappings', PEOPLE);
  await platform.alice.post('/api/snapshots', { name: 'people', mapping_id });
  const jobs = (await Promise.all(workers.map((worker) => worker.jobs))).flat();
  expect(jobs.map(({ name, attempt }) => [name, attempt]).sort()).toEqual([
    ['KNOWS', 1],
    ['Person', 1],
  ]);
}

it('serves the workers that wait behind ones that have left', async () => {
  const [a, b] = [await waitingWorker('a'), await waitingWorker('b')];
  const [c, d] = [await waitingWorker('c'), await waitingWorker('d')];
  await c.leave();
  await a.leave();
  await expectTwoJobsToReach(b, d);
});

it('ends a short wait on time, behind a long one', async () => {
  const first = await waitingWorker('first');
  const brief = await waitingWorker('brief', { wait_seconds: 1 });
  const last = await waitingWorker('last');
  expect(await brief.jobs).toEqual([]);
  await expectTwoJobsToReach(first, last);
});

it('answers every waiting worker when its replica stops', async () => {
  const { url } = await platform.addReplica();
  const workers = [];
  for (const id of ['a', 'b', 'c']) workers.push(await waitingWorker(id, { url }));
  await platform.replicas.pop().close();
  expect(await Promise.all(workers.map(({ jobs }) => jobs))).toEqual([[], [], []]);
});
