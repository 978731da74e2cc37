import type { InstanceDto, MappingSummaryDto, ProgressDto } from '@graph-olap/contracts';
import { DEMO_USER } from './demo-client.js';
import type { DemoClient } from './demo-client.js';

const NAME = 'US flights';
const UNDER_WAY = ['waiting_for_snapshot', 'starting'];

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

/** The URL of a running instance of the sample graph. What an earlier start made is reused. */
export async function flightsGraph(client: DemoClient): Promise<string> {
  const mapping = await findOrCreateMapping(client);
  const { id } = await findOrCreateInstance(client, mapping);
  await showProgress(client, id);
  const instance = await client.api<InstanceDto>('GET', `/api/instances/${id}`);
  if (instance.status !== 'running' || !instance.instance_url) {
    throw new Error(instance.error_message ?? `Instance ${id} is ${instance.status}.`);
  }
  return instance.instance_url;
}

async function findOrCreateMapping(client: DemoClient): Promise<MappingSummaryDto> {
  const filter = new URLSearchParams({ owner: DEMO_USER, search: NAME, sort_order: 'asc' });
  const earlier = await client.api<MappingSummaryDto[]>('GET', `/api/mappings?${filter}`);
  const found = earlier.find(({ name }) => name === NAME);
  const mapping = found ?? (await client.api<MappingSummaryDto>('POST', '/api/mappings', MAPPING));
  const shape = '(:Airport)-[:ROUTE]->(:Airport)';
  console.log(`${found ? 'Reusing' : 'Created'} mapping ${mapping.id}, "${NAME}": ${shape}`);
  return mapping;
}

async function findOrCreateInstance(
  client: DemoClient,
  mapping: MappingSummaryDto,
): Promise<InstanceDto> {
  const filter = new URLSearchParams({ owner: DEMO_USER, search: NAME });
  const listed = await client.api<InstanceDto[]>('GET', `/api/instances?${filter}`);
  const earlier = listed.filter(({ mapping_id }) => mapping_id === mapping.id);
  for (const { id } of earlier.filter(({ status }) => status === 'failed')) {
    await client.api('DELETE', `/api/instances/${id}`);
  }
  const found = earlier.find(({ status }) => status === 'running' || UNDER_WAY.includes(status));
  const request = { mapping_id: mapping.id, name: NAME };
  const instance = found ?? (await client.api<InstanceDto>('POST', '/api/instances', request));
  console.log(`${found ? 'Reusing' : 'Created'} instance ${instance.id}`);
  return instance;
}

async function showProgress(client: DemoClient, id: number): Promise<void> {
  let shownPhase = '';
  for (;;) {
    const progress = await client.api<ProgressDto>('GET', `/api/instances/${id}/progress`);
    if (progress.phase !== shownPhase) {
      shownPhase = progress.phase;
      const percent = String(progress.progress_percent).padStart(5);
      console.log(`${percent}%  ${shownPhase.replaceAll('_', ' ')}`);
    }
    if (!UNDER_WAY.includes(progress.status)) return;
    await client.pause();
  }
}
