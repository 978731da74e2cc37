import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { INSTANCE_TOKEN_HEADER } from '@graph-olap/contracts';
import { Api, eventually, schemaProblems } from '@graph-olap/testing';
import { useCluster } from '../../../test/cluster.js';
import { PEOPLE } from '../../../test/platform.js';

/** Keeps a pod's process from ever becoming a wrapper, so that the test decides what it reports. */
const WAIT = `await new Promise(() => process.on('disconnect', () => process.exit()))`;
const IDLE = { NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(WAIT)}` };

const cluster = useCluster({
  settings: {
    GRAPH_OLAP_K8S_FALKORDB_IMAGE: '',
    GRAPH_OLAP_SIZING_MAX_MEMORY_GB: '7',
    GRAPH_OLAP_SIZING_PER_USER_MAX_MEMORY_GB: '10',
  },
});
let snapshot_id;

beforeEach(async () => {
  Object.assign(cluster.api.behaviour, { podEnv: IDLE, obstacle: undefined, resize: undefined });
  cluster.api.refuse = undefined;
  for (const { id } of await cluster.alice.get('/api/instances')) {
    await cluster.alice.delete(`/api/instances/${id}`);
  }
  snapshot_id ??= (await cluster.readySnapshot()).id;
});

const create = (more = {}) =>
  cluster.alice.post('/api/instances', { name: 'Ada’s graph / 1', snapshot_id, ...more });
const limitsOf = (pod) => pod.spec.containers[0].resources.limits;
const text = (pattern) => expect.stringMatching(pattern);

describe('a pod that cannot start', () => {
  it.each([
    ['Unschedulable', /No node can take its pod: 0\/1 nodes are available: 1 Insufficient memory/],
    ['ErrImagePull', /image cannot be pulled.*wrapper-ryugraph:test.*K8S_RYUGRAPH_IMAGE/],
  ])('shows %s at once, and fails when it has lasted', async (obstacle, message) => {
    cluster.api.behaviour.obstacle = obstacle;
    const instance = await create();
    const error_message = text(message);
    await cluster.becomes(instance, { status: 'starting', error_code: null, error_message });

    const longAgo = new Date(Date.now() - 301_000);
    const { metadata, status } = await cluster.podOf(instance);
    metadata.creationTimestamp = status.startTime = longAgo;
    await cluster.race();
    await cluster.becomes(instance, { error_code: 'STARTUP_FAILED', error_message });
    const events = await cluster.eventsOf(instance);
    expect(events.map(([type]) => type)).toEqual(['start_blocked', 'failed']);
    await eventually(() => expect(cluster.api.pods()).toEqual([]));
  });

  it('goes on once a node has room', async () => {
    cluster.api.behaviour.obstacle = 'Unschedulable';
    const instance = await create();
    await cluster.becomes(instance, { error_message: text(/No node/) });
    cluster.api.clearObstacle();
    await cluster.race();
    expect(await cluster.read(instance)).toMatchObject({ status: 'starting', error_message: null });
  });

  it('fails at once for what time cannot mend', async () => {
    cluster.api.behaviour.obstacle = 'InvalidImageName';
    await cluster.becomes(await create(), {
      status: 'failed',
      error_message: text(/InvalidImage/),
    });

    const quota = { code: 403, reason: 'Forbidden', message: 'exceeded quota: graphs' };
    cluster.api.refuse = ({ verb, resource }) => verb === 'create' && resource === 'pods' && quota;
    await cluster.becomes(await create(), {
      status: 'failed',
      error_message: text(/Kubernetes refused to create the pod: exceeded quota: graphs\.$/),
    });
    await eventually(() => expect(cluster.api.store.secrets.size).toBe(0));

    const request = { name: 'graph', snapshot_id, wrapper_type: 'falkordb' };
    expect(await cluster.alice.refusal('POST', '/api/instances', request)).toMatchObject({
      status: 400,
      message: text(/GRAPH_OLAP_K8S_FALKORDB_IMAGE/),
    });
  });

  it.each([
    [500, 'InternalError'],
    [429, 'TooManyRequests'],
    [409, 'Conflict'],
  ])('tries again after a %i', async (code, reason) => {
    const refusal = { code, reason, message: 'not now' };
    cluster.api.refuse = ({ verb, resource }) =>
      verb === 'create' && resource === 'pods' && refusal;
    const instance = await create();
    await cluster.becomes(instance, { status: 'starting', error_message: text(/not now/) });
    cluster.api.refuse = undefined;
    await cluster.idle();
    await cluster.runJob('instance_orchestration');
    expect((await cluster.podOf(instance)).status.phase).toBe('Running');
    await cluster.becomes(instance, { status: 'starting', error_message: null });
  });

  it('fails in the end if the API server never takes it', async () => {
    const refusal = { code: 500, reason: 'InternalError', message: 'failed calling webhook' };
    cluster.api.refuse = ({ verb }) => verb === 'create' && refusal;
    const instance = await create();
    cluster.clock.advance(601);
    await expect(cluster.runJob('reconciliation')).rejects.toThrow('webhook');
    expect(await cluster.read(instance)).toMatchObject({
      status: 'failed',
      error_message: text(/no progress for 600 s.*failed calling webhook/),
    });
  });

  it('is replaced by a larger one if the snapshot turns out to need that', async () => {
    const { id: mapping_id } = await cluster.alice.post('/api/mappings', PEOPLE);
    const instance = await create({ snapshot_id: undefined, mapping_id });
    const early = await cluster.podOf(instance);
    expect(limitsOf(early).memory).toBe('2Gi');
    for (const job of await cluster.claim()) await cluster.complete(job, 1e9);
    expect(limitsOf(await cluster.podOf(instance, early))).toMatchObject({
      memory: '7Gi',
      'ephemeral-storage': '21Gi',
    });
    expect(await cluster.eventsOf(instance)).toEqual([]);
  });
});

describe('a pod that ends', () => {
  /** Kills one pod after another, and gives the memory that each had. */
  async function starve(instance, times) {
    const sizes = [];
    for (let pod; sizes.length < times;) {
      pod = await cluster.podOf(instance, pod);
      sizes.push(limitsOf(pod).memory);
      await cluster.api.kill(pod, 'OOMKilled');
    }
    return sizes;
  }

  it("doubles up to an instance's limit, and fails after three kills there", async () => {
    const instance = await create();
    expect(await starve(instance, 5)).toEqual(['2Gi', '4Gi', '7Gi', '7Gi', '7Gi']);
    await cluster.becomes(instance, {
      error_code: 'OOM_KILLED',
      error_message: text(/out of memory at 7 GB, and GRAPH_OLAP_SIZING_MAX_MEMORY_GB allows no/),
    });
  });

  it("keeps within the owner's limit, and the number of automatic steps", async () => {
    const [large, small] = [await create({ cpu_cores: 8 }), await create()];
    expect(await starve(small, 5)).toEqual(['2Gi', '4Gi', '6Gi', '6Gi', '6Gi']);
    await cluster.becomes(small, { error_message: text(/PER_USER_MAX_MEMORY_GB/) });

    await cluster.sql('UPDATE instances SET automatic_resizes = 3');
    expect(await starve(large, 3)).toEqual(['4Gi', '4Gi', '4Gi']);
    await cluster.becomes(large, { error_message: text(/MAX_RESIZE_STEPS/) });
  });

  it.each([
    ['exit code 137', (pod) => cluster.api.kill(pod, 'Error')],
    ['Evicted: The node was low on resource: memory.', (pod) => cluster.api.kill(pod, 'Evicted')],
    ['its pod was deleted', (pod) => cluster.api.strand(pod)],
  ])('is replaced at the same size, and counted once: %s', async (cause, end) => {
    const instance = await create();
    const first = await cluster.podOf(instance);
    await end(first);
    await cluster.race();
    expect(limitsOf(await cluster.podOf(instance, first)).memory).toBe('2Gi');
    expect(await cluster.eventsOf(instance)).toEqual([['crashed', { cause }]]);
    expect(cluster.podsSentFor(instance)).toHaveLength(2);
  });

  it.each(['expired', 'dropped'])('is missed after a watch has %s, and seen again', async (how) => {
    const instance = await create();
    const first = await cluster.podOf(instance);
    await cluster.watched();
    await cluster.race();
    await cluster.idle();
    cluster.api.endWatches(how);
    await cluster.api.delete(first);

    const second = await cluster.podOf(instance, first);
    await cluster.watched();
    await cluster.api.kill(second, 'Error');
    expect((await cluster.podOf(instance, second)).status.phase).toBe('Running');
  });

  it("removes its own orphans, and leaves another installation's pods", async () => {
    const [kept, orphan] = [await create(), await create()];
    const [keptPod, { metadata, spec }] = [await cluster.podOf(kept), await cluster.podOf(orphan)];
    const labels = { ...metadata.labels, 'graph-olap/installation': 'x', 'graph-olap/slug': 'x' };
    const foreign = cluster.api.store.add({ metadata: { name: 'wrapper-x', labels }, spec });
    await cluster.sql('DELETE FROM instances WHERE id = $1', [orphan.id]);

    await cluster.runJob('reconciliation');
    expect(new Set(cluster.api.pods())).toEqual(new Set([keptPod, foreign]));
    expect([...cluster.api.store.secrets.keys()]).toEqual([keptPod.metadata.name]);
    await cluster.api.delete(foreign);
  });
});

describe('a resize', () => {
  /** Stands for the wrapper, and notes what its pod really has when the engine is told. */
  const engine = { status: 200, told: [] };
  const wrapper = createServer(async (request, response) => {
    engine.told.push({ size: await json(request), limits: actualLimits() });
    response.writeHead(engine.status).end();
  });
  let instance, pod;
  const actualLimits = () => pod.status.containerStatuses[0].resources.limits;
  const resize = (part, size, api = cluster.alice) =>
    api.refusal('PUT', `/api/instances/${instance.id}/${part}`, size);

  beforeAll(() => once(wrapper.listen(0, '127.0.0.1'), 'listening'));
  afterAll(() => wrapper.close().closeAllConnections());
  beforeEach(async () => {
    Object.assign(engine, { status: 200, told: [] });
    instance = await create();
    pod = await cluster.podOf(instance);
    const { token } = cluster.api.store.secrets.get(pod.metadata.name).stringData;
    const url = `http://127.0.0.1:${wrapper.address().port}`;
    await new Api(cluster.alice.url, { [INSTANCE_TOKEN_HEADER]: token }).post(
      `/api/internal/instances/${instance.id}/running`,
      { url, steps: [], skipped_rows: [], warnings: [], load_ms: 1 },
    );
  });

  it.each([
    ['Infeasible', 409, /can never hold that size.*enough capacity.*was withdrawn/],
    ['Deferred', 503, /no room for that size now.*enough resource.*was withdrawn/],
    ['Error', 503, /failed to write the cgroup.*was withdrawn/],
  ])('reports %s, changes nothing, and can be tried again', async (reason, status, message) => {
    cluster.api.behaviour.resize = reason;
    const refusal = await resize('memory', { memory_gb: 4 });
    expect(refusal).toMatchObject({ status, message: text(message), details: { reason } });
    expect([limitsOf(pod).memory, (await cluster.read(instance)).memory_gb]).toEqual(['2Gi', 2]);
    const event = ['resize_failed', { error: refusal.message }];
    expect((await cluster.eventsOf(instance)).at(-1)).toMatchObject(event);

    cluster.api.behaviour.resize = undefined;
    expect(await resize('cpu', { cpu_cores: 3 })).toEqual({ status: 200 });
    expect(engine.told).toMatchObject([
      { size: { cpu_cores: 3, memory_gb: 2 }, limits: { cpu: '6', memory: '2Gi' } },
    ]);
  });

  it('names a missing permission', async () => {
    const forbidden = { code: 403, reason: 'Forbidden', message: 'cannot patch pods/resize' };
    cluster.api.refuse = ({ verb }) => verb === 'patch' && forbidden;
    expect(await resize('cpu', { cpu_cores: 2 })).toMatchObject({
      status: 503,
      message: 'Kubernetes refused to resize the pod: cannot patch pods/resize.',
    });
    expect((await cluster.read(instance)).cpu_cores).toBe(1);
  });

  it('shrinks the pod again if the engine cannot follow', async () => {
    engine.status = 500;
    expect((await resize('memory', { memory_gb: 4 })).status).toBe(503);
    expect([engine.told[0].limits.memory, actualLimits().memory]).toEqual(['4Gi', '2Gi']);
  });

  it('refuses a second at the same time, and notices that its pod has ended', async () => {
    cluster.api.behaviour.resize = 'Ignored';
    const first = resize('cpu', { cpu_cores: 2 });
    await eventually(() => expect(limitsOf(pod).cpu).toBe('4'));
    expect(await resize('memory', { memory_gb: 4 }, cluster.second)).toMatchObject({
      status: 409,
      message: text(/is being resized/),
    });
    await cluster.api.kill(pod, 'Error');
    expect(await first).toMatchObject({ status: 503, message: text(/pod ended during/) });
  });

  it('gives up on a node that does nothing', async () => {
    cluster.api.behaviour.resize = 'Ignored';
    cluster.settings.GRAPH_OLAP_K8S_RESIZE_TIMEOUT_SECONDS = '1';
    const impatient = await cluster.addReplica();
    expect(await resize('memory', { memory_gb: 4 }, impatient)).toMatchObject({
      status: 503,
      message: text(/did not resize the pod within 1 s.*was withdrawn/),
    });
    expect([limitsOf(pod).memory, engine.told]).toEqual(['2Gi', []]);
  });
});

it('has sent only what the published schemas allow', async () => {
  expect(await schemaProblems(cluster.api.sentObjects())).toEqual([]);
}, 600_000);
