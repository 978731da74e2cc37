import { ALGORITHMS, describeParameters } from '@graph-olap/algorithms';
import { useStack } from './use-stack.js';

const context = useStack();

const CITIES = `name,latitude,longitude,coast
New York City,40.71,-74.01,true
Philadelphia,39.95,-75.17,false
Washington D.C.,38.91,-77.04,false
Baltimore,39.29,-76.61,false
Atlantic City,39.36,-74.42,true
Boston,42.36,-71.06,true
`;
// The network, and its two answers, are those of Neo4j's Graph Data Science client manual.
const ROADS = `origin,destination,cost
New York City,Philadelphia,50
New York City,Washington D.C.,50
New York City,Baltimore,100
Philadelphia,Baltimore,40
Washington D.C.,Baltimore,40
Washington D.C.,Atlantic City,80
Baltimore,Atlantic City,30
Baltimore,Boston,80
Atlantic City,Boston,40
`;
const REQUIRED = {
  source_id: 'New York City',
  target_id: 'Boston',
  latitude_property: 'latitude',
  longitude_property: 'longitude',
  community_property: 'coast',
  properties: ['coast'],
  node_properties: ['latitude', 'longitude'],
};
/** In place of defaults that ask for more than six nodes. */
const FOR_FEW = { kmeans: { k: 2 }, hdbscan: { min_cluster_size: 2, min_samples: 1 } };
let instance;
const run = (name, request) => context.api.algorithm(instance, name, request);

beforeAll(async () => {
  context.folder.write('data/cities.csv', CITIES);
  context.folder.write('data/roads.csv', ROADS);
  instance = await context.api.build({
    node_definitions: [{ label: 'City', sql: 'FROM cities' }],
    edge_definitions: [{ type: 'ROAD', from_node: 'City', to_node: 'City', sql: 'FROM roads' }],
  });
});

it('finds that New York to Boston costs 160', async () => {
  await context.api.post(`${instance.instance_url}/graphs`, {
    name: 'roads',
    weight_property: 'cost',
  });
  const trip = { source_id: 'New York City', target_id: 'Boston' };
  for (const view of [{ graph: 'roads' }, { weight_property: 'cost' }]) {
    const { result } = await run('dijkstra', { ...trip, ...view });
    expect(result).toMatchObject({ ...trip, cost: 160, length: 4 });
  }
});

it('scores Boston and Atlantic City 0.62 by Adamic-Adar', async () => {
  const { result } = await run('adamic_adar', { source_id: 'Boston', target_id: 'Atlantic City' });
  expect(result.score.toFixed(2)).toBe('0.62');
});

// Those with models need one another, and are tested in the wrapper's models.spec.ts.
const WITHOUT_MODELS = ALGORITHMS.filter(({ trains, applies }) => !trains && !applies);

it.each(WITHOUT_MODELS)('runs $name', async (algorithm) => {
  const { name, writes, weights } = algorithm;
  const required = describeParameters(algorithm).filter((parameter) => parameter.required);
  const parameters = {
    ...Object.fromEntries(required.map((one) => [one.name, REQUIRED[one.name]])),
    ...FOR_FEW[name],
  };
  const execution = await run(name, {
    parameters,
    result_property: writes && `by_${name}`,
    weight_property: weights && 'cost',
  });
  expect(execution).toMatchObject({ status: 'completed', implementation: 'kernel', parameters });

  if (writes) {
    const count = `MATCH (c:City) RETURN count(c.by_${name})`;
    // Boston is far from the rest, and what hdbscan takes for noise is NULL.
    expect(await context.api.rows(instance, count)).toEqual([[name === 'hdbscan' ? 5 : 6]]);
  } else {
    const results = `${instance.instance_url}/algo/results/${execution.execution_id}`;
    expect(execution.result).not.toBeNull();
    expect((await context.api.get(results)).row_count).toBeGreaterThan(0);
  }
});
