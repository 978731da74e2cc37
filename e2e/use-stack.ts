import { Api, startStack, TemporaryFolder } from '@graph-olap/testing';

/** One real stack for a test file, on an empty data folder unless it is to serve the sample. */
export function useStack({ sample = false, env = {} } = {}) {
  const folder = new TemporaryFolder();
  const context = { folder, home: folder.folder('home'), stack: undefined, api: undefined };
  beforeAll(async () => {
    const dataDir = sample ? undefined : folder.folder('data');
    context.stack = await startStack({ home: context.home, dataDir, env, args: ['--no-demo'] });
    context.api = new Api(context.stack.url);
  });
  afterAll(async () => {
    await context.stack?.stop();
    folder.remove();
  });
  return context;
}

export async function endInstances(api) {
  for (const { id } of await api.get('/api/instances')) {
    await api.as('ops').delete(`/api/instances/${id}`);
  }
}

export const FLIGHTS = {
  node_definitions: [{ label: 'Airport', sql: 'SELECT * FROM airports' }],
  edge_definitions: [
    { type: 'ROUTE', from_node: 'Airport', to_node: 'Airport', sql: 'SELECT * FROM routes' },
  ],
};
