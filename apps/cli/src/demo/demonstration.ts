import { DemoClient } from './demo-client.js';
import { flightsGraph } from './flights-graph.js';
import { nextSteps } from './next-steps.js';

interface Execution {
  execution_id: string;
  status: string;
  error_message?: string | null;
}

type RankedAirport = [code: string, name: string, rank: number];

const TOP_AIRPORTS =
  'MATCH (a:Airport) RETURN a.iata, a.name, a.pagerank ORDER BY a.pagerank DESC LIMIT 5';

/** Takes the sample data from SQL to a ranked graph, through the public API alone. */
export async function runDemonstration(url: string, signal: AbortSignal): Promise<void> {
  const client = new DemoClient(url, signal);
  console.log('\nBuilding a graph from the sample data, as user "demo".');
  const graphUrl = await flightsGraph(client);

  type Totals = { total_nodes: number; total_edges: number };
  const totals = await client.call<Totals>('GET', `${graphUrl}/schema`);
  const airports = totals.total_nodes.toLocaleString('en-US');
  const routes = totals.total_edges.toLocaleString('en-US');
  console.log(`\nThe graph has ${airports} airports and ${routes} routes.`);

  await runPageRank(client, graphUrl);
  const { rows } = await client.call<{ rows: RankedAirport[] }>('POST', `${graphUrl}/query`, {
    query: TOP_AIRPORTS,
  });
  console.log('Top airports by PageRank:');
  for (const [code, name, rank] of rows) console.log(`  ${code} ${rank.toFixed(6)}  ${name}`);
  console.log(nextSteps(url, graphUrl));
}

async function runPageRank(client: DemoClient, graphUrl: string): Promise<void> {
  let execution = await client.call<Execution>('POST', `${graphUrl}/algo/pagerank`, {
    result_property: 'pagerank',
    // Tighter than the default, so that all six printed decimals are right.
    parameters: { tolerance: 1e-10, max_iterations: 200 },
  });
  while (execution.status === 'running') {
    await client.pause();
    execution = await client.call('GET', `${graphUrl}/algo/status/${execution.execution_id}`);
  }
  if (execution.status !== 'completed') {
    throw new Error(execution.error_message ?? `PageRank was ${execution.status}.`);
  }
}
