import { DEMO_USER } from './flights-graph.js';

const BUSIEST_FROM_SFO =
  'MATCH (:Airport {iata: $code})-[r:ROUTE]->(b) ' +
  'RETURN b.city, r.flights ORDER BY r.flights DESC LIMIT 3';

function curl(url: string, body?: object): string {
  const command = `  curl ${url} -H 'X-Username: ${DEMO_USER}'`;
  if (!body) return command;
  return `${command} -H 'Content-Type: application/json' \\\n    -d '${JSON.stringify(body)}'`;
}

/** Commands that can be pasted into a shell as they are. */
export function nextSteps(url: string, graphUrl: string): string {
  return [
    '',
    'Try next, in another terminal:',
    '',
    '  # The busiest routes out of San Francisco',
    curl(`${graphUrl}/query`, { query: BUSIEST_FROM_SFO, parameters: { code: 'SFO' } }),
    '',
    '  # Connected components, written to each airport',
    curl(`${graphUrl}/algo/wcc`, { result_property: 'component' }),
    '',
    '  # The tables that a mapping can read',
    curl(`${url}/api/schema/catalogs/local/schemas/main/tables`),
    '',
    'To serve your own files: npm start -- --data <folder>',
  ].join('\n');
}
