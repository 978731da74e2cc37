import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { Environment } from '@graph-olap/service-kit';
import { eventually, programPath, startKubernetesApi, TemporaryFolder } from '@graph-olap/testing';
import { Settings } from '../settings.js';
import { createRuntime } from './create-runtime.js';

const folder = new TemporaryFolder();
/** Stands for the control plane, and leaves each wrapper waiting for its assignment. */
const controlPlane = createServer();
let cluster;

beforeAll(async () => {
  await once(controlPlane.listen(0, '127.0.0.1'), 'listening');
  cluster = await startKubernetesApi();
});

afterAll(async () => {
  await cluster.stop();
  controlPlane.close();
  controlPlane.closeAllConnections();
  folder.remove();
});

function runtimeOf(installation, settings) {
  const environment = new Environment({
    ...cluster.env,
    GRAPH_OLAP_HOME: folder.path,
    GRAPH_OLAP_WRAPPER_PROGRAM: programPath('graph-wrapper'),
    GRAPH_OLAP_DATABASE_URL: 'unused',
    GRAPH_OLAP_INTERNAL_API_KEY: 'unused',
    GRAPH_OLAP_SCHEMA_CACHE_URL: 'unused',
    ...settings,
  });
  return createRuntime(new Settings(environment), installation);
}

it('refuses a kubeconfig that is not there', async () => {
  const settings = { GRAPH_OLAP_K8S_KUBECONFIG: `${folder.path}/missing` };
  await expect(runtimeOf(randomUUID(), settings)).rejects.toThrow(
    /GRAPH_OLAP_K8S_KUBECONFIG cannot be read.*no such file/,
  );
});

describe.each(['process', 'kubernetes'])('the %s runtime', (kind) => {
  const replicas = [];
  afterEach(() => Promise.all(replicas.splice(0).map((runtime) => runtime.close())));

  async function replicaOf(installation) {
    const runtime = await runtimeOf(installation, { GRAPH_OLAP_RUNTIME: kind });
    replicas.push(runtime);
    return runtime;
  }

  async function startOn(runtime) {
    const slug = randomUUID();
    const called = once(controlPlane, 'request');
    await runtime.start({
      instanceId: 7,
      slug,
      wrapperType: 'ryugraph',
      token: 'its-own-token',
      controlPlaneUrl: `http://127.0.0.1:${controlPlane.address().port}`,
      size: { cpu_cores: 1, memory_gb: 2 },
    });
    const [request, response] = await called;
    return { slug, request, response };
  }

  it('starts a wrapper that any replica sees and can end, and no other installation', async () => {
    const installation = randomUUID();
    const [first, second] = [await replicaOf(installation), await replicaOf(installation)];
    await first.ping();
    expect(await first.whyUnavailable('ryugraph')).toBeUndefined();

    const { slug, request } = await startOn(first);
    expect(request.url).toMatch(/^\/api\/internal\/instances\/7\/assignment/);
    expect(Object.values(request.headers)).toContain('its-own-token');
    for (const runtime of [first, second]) {
      expect(await runtime.stateOf(slug)).toEqual({ kind: 'alive' });
      expect(await runtime.list()).toEqual([slug]);
    }
    expect(await (await replicaOf(randomUUID())).list()).toEqual([]);
    await first.resize(slug, { cpu_cores: 1, memory_gb: 2 }, { cpu_cores: 2, memory_gb: 4 });

    await second.remove(slug);
    await eventually(() => expect(request.socket.destroyed).toBe(true));
    await eventually(async () => expect(await first.stateOf(slug)).toEqual({ kind: 'absent' }));
    expect(await first.list()).toEqual([]);
    await first.remove(slug);
  });

  it('tells of a wrapper that ends by itself, and keeps it listed until it is removed', async () => {
    const runtime = await replicaOf(randomUUID());
    const told = [];
    runtime.follow({ changed: (id) => told.push({ id }), crashed: (id) => told.push({ id }) });
    const { slug, response } = await startOn(runtime);

    response.writeHead(400).end('{"error":{"code":"VALIDATION_FAILED","message":"No."}}');
    await eventually(async () => expect((await runtime.stateOf(slug)).kind).not.toBe('alive'));
    await eventually(() => expect(told).toContainEqual({ id: 7 }));
    expect(await runtime.list()).toEqual([slug]);
    await runtime.remove(slug);
    expect(await runtime.stateOf(slug)).toEqual({ kind: 'absent' });
    expect(await runtime.list()).toEqual([]);
  });
});
