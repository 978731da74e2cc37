import { ALGORITHMS, describeParameters } from '@graph-olap/algorithms';
import { useFalkorDb } from '../../test/engine.js';
import { FLIGHTS } from '../../test/graphs.js';
import type { TableSource } from '../../test/snapshot.js';
import { TestWrapper } from '../../test/test-wrapper.js';

await useFalkorDb();

const [airports, routes] = FLIGHTS;
/** The airports that have routes, each with a made-up place and one of seven groups. */
const TABLES: TableSource[] = [
  {
    name: 'Airport',
    sql: `SELECT iata, ascii(iata) / 1000 AS latitude, length(name) / 1000 AS longitude,
      length(name) % 7 AS zone FROM (${airports.sql})
      WHERE iata IN (SELECT unnest([origin, destination]) FROM (${routes.sql}))`,
    types: ['STRING', 'DOUBLE', 'DOUBLE', 'INT64'],
  },
  routes,
];
const REQUIRED = {
  source_id: 'ABE',
  target_id: 'YUM',
  latitude_property: 'latitude',
  longitude_property: 'longitude',
  community_property: 'zone',
  properties: ['zone'],
  node_properties: ['latitude', 'longitude'],
};

const [falkorDb, ladybug] = [new TestWrapper(), new TestWrapper()];
beforeAll(() =>
  Promise.all([
    falkorDb.load(TABLES),
    ladybug.load(TABLES, {}, { GRAPH_OLAP_WRAPPER_TYPE: 'ryugraph' }),
  ]),
);
afterAll(() => Promise.all([falkorDb.remove(), ladybug.remove()]));

async function expectSame(ask: (wrapper: TestWrapper) => Promise<unknown>) {
  const [found, expected] = await Promise.all([falkorDb, ladybug].map(ask));
  expect(found).toEqual(expected);
}

// Those with models need one another, and are tested in the wrapper's models.spec.ts.
const WITHOUT_MODELS = ALGORITHMS.filter(({ trains, applies }) => !trains && !applies);

test.each(WITHOUT_MODELS)('$name', (algorithm) => {
  const { name, writes, weights } = algorithm;
  const required = describeParameters(algorithm).filter((parameter) => parameter.required);
  const parameters = Object.fromEntries(required.map((one) => [one.name, REQUIRED[one.name]]));
  // With its default, the weighted scores would grow without end.
  if (name === 'katz') parameters.alpha = 1e-7;
  const request = { parameters, weight_property: weights && 'count' };
  return expectSame(async (wrapper) => {
    const { rows } = (await wrapper.stream(name, request)).body;
    expect(rows.length).toBeGreaterThan(0);
    if (!writes) return rows;
    await wrapper.complete(name, { ...request, result_property: 'value' });
    const written = await wrapper.rowsText('MATCH (a:Airport) RETURN a.value ORDER BY a.iata');
    if (writes !== 'VECTOR') return [rows, written];
    // FalkorDB holds each 32-bit float as a double, which prints with more digits.
    return [rows, JSON.parse(written).map(([vector]) => vector.map(Math.fround))];
  });
});

test.each([
  'MATCH (a:Airport)-[r:ROUTE]->(b:Airport) RETURN a.iata, b.iata, r.count ORDER BY a.iata, b.iata',
  "MATCH (a:Airport {iata: 'ABE'})-[:ROUTE]->()-[:ROUTE]->(c:Airport) RETURN c.iata AS code, count(*) AS ways ORDER BY code",
  "MATCH (a:Airport) WHERE a.iata < 'AC' OPTIONAL MATCH (a)-[r:ROUTE]->() RETURN a.iata AS code, max(r.count) / 7.0 AS most ORDER BY code",
])('%s', (query) => expectSame((wrapper) => wrapper.rowsText(query)));
