import type {
  Connection,
  GraphOlapClient,
  Instance,
  MappingSummary,
  Progress,
} from '@graph-olap/sdk';

export const DEMO_USER = 'demo';

const NAME = 'US flights';

const MAPPING = {
  name: NAME,
  description: 'Airports of the United States and the routes flown between them in 2008.',
  node_definitions: [
    { label: 'Airport', sql: 'SELECT iata, name, city, state, latitude, longitude FROM airports' },
  ],
  edge_definitions: [
    {
      type: 'ROUTE',
      from_node: 'Airport',
      to_node: 'Airport',
      sql: 'SELECT origin, destination, count AS flights FROM routes',
    },
  ],
};

/** A running instance of the sample graph. What an earlier start made is reused. */
export async function flightsGraph(
  client: GraphOlapClient,
  signal: AbortSignal,
): Promise<Connection> {
  const mapping = await findOrCreateMapping(client, signal);
  const { id } = await findOrCreateInstance(client, mapping, signal);
  let shownPhase = '';
  const onProgress = ({ phase, progress_percent }: Progress): void => {
    if (phase === shownPhase) return;
    shownPhase = phase;
    console.log(`${String(progress_percent).padStart(5)}%  ${phase.replaceAll('_', ' ')}`);
  };
  return client.instances.connect(id, { signal, onProgress });
}

async function findOrCreateMapping(
  client: GraphOlapClient,
  signal: AbortSignal,
): Promise<MappingSummary> {
  const filter = { owner: DEMO_USER, search: NAME, sort_order: 'asc' } as const;
  const earlier = await client.mappings.list(filter, { signal }).toArray();
  const found = earlier.find(({ name }) => name === NAME);
  const mapping = found ?? (await client.mappings.create(MAPPING, { signal }));
  const shape = '(:Airport)-[:ROUTE]->(:Airport)';
  console.log(`${found ? 'Reusing' : 'Created'} mapping ${mapping.id}, "${NAME}": ${shape}`);
  return mapping;
}

async function findOrCreateInstance(
  { instances }: GraphOlapClient,
  mapping: MappingSummary,
  signal: AbortSignal,
): Promise<Instance> {
  const listed = await instances.list({ owner: DEMO_USER, search: NAME }, { signal }).toArray();
  const earlier = listed.filter(({ mapping_id }) => mapping_id === mapping.id);
  for (const { id } of earlier.filter(({ status }) => status === 'failed')) {
    await instances.terminate(id, { signal });
  }
  const found = earlier.find(({ status }) => status !== 'failed' && status !== 'stopping');
  const instance =
    found ?? (await instances.create({ mapping_id: mapping.id, name: NAME }, { signal }));
  console.log(`${found ? 'Reusing' : 'Created'} instance ${instance.id}`);
  return instance;
}
