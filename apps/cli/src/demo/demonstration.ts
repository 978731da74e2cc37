import { GraphOlapClient } from '@graph-olap/sdk';
import { DEMO_USER, flightsGraph } from './flights-graph.js';
import { nextSteps } from './next-steps.js';

interface RankedAirport {
  code: string;
  name: string;
  rank: number;
}

const TOP_AIRPORTS =
  'MATCH (a:Airport) RETURN a.iata AS code, a.name AS name, a.pagerank AS rank ' +
  'ORDER BY rank DESC LIMIT 5';
/** About a minute of them, for an instance that is being brought back after a restart. */
const RETRIES = 12;

/** Takes the sample data from SQL to a ranked graph, through the public API alone. */
export async function runDemonstration(url: string, signal: AbortSignal): Promise<void> {
  const client = new GraphOlapClient({
    apiUrl: url,
    username: DEMO_USER,
    apiKey: null,
    maxRetries: RETRIES,
  });
  console.log(`\nBuilding a graph from the sample data, as user "${DEMO_USER}".`);
  const graph = await flightsGraph(client, signal);

  const totals = await graph.schema({ signal });
  const airports = totals.total_nodes.toLocaleString('en-US');
  const routes = totals.total_edges.toLocaleString('en-US');
  console.log(`\nThe graph has ${airports} airports and ${routes} routes.`);

  // Tighter than the default, so that all six printed decimals are right.
  const parameters = { tolerance: 1e-10, max_iterations: 200 };
  await graph.algo.run('pagerank', { result_property: 'pagerank', parameters }, { signal });
  const top = await graph.query<RankedAirport>(TOP_AIRPORTS, {}, { signal });
  console.log('Top airports by PageRank:');
  for (const { code, name, rank } of top) console.log(`  ${code} ${rank.toFixed(6)}  ${name}`);
  console.log(nextSteps(url, graph.instance.instance_url));
}
