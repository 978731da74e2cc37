import { sqlText } from '../../test/snapshot.js';
import type { TableSource } from '../../test/snapshot.js';
import { asUser, TestWrapper } from '../../test/test-wrapper.js';

const TEAMS = ['it\'s "A", \\n\n', '', '007'];
/** Three teams by `id % 3`, whose members know only each other. One in five does not say which. */
const TABLES: TableSource[] = [
  {
    name: 'Person',
    sql: `SELECT range AS id, if(id % 5 > 0, [${TEAMS.map(sqlText)}][id % 3 + 1], NULL) AS team,
      id % 3 = 0 AS first, 10 * (id % 3) - 10 AS floor, (id % 3 + sin(id) / 9)::DOUBLE AS hint
      FROM range(150)`,
    types: ['INT64', 'STRING', 'BOOL', 'INT64', 'DOUBLE'],
  },
  {
    name: 'KNOWS',
    ends: ['Person', 'Person'],
    sql: `SELECT a.range AS a, b.range AS b FROM range(150) a, range(150) b
      WHERE a.range < b.range AND a.range % 3 = b.range % 3
      AND md5(a.range || '-' || b.range) < '6'`,
    types: ['INT64', 'INT64'],
  },
];
const FASTRP = { algorithm: 'fastrp', parameters: { embedding_dimension: 16 } };

const wrapper = new TestWrapper();
beforeAll(() => wrapper.load(TABLES));
afterAll(() => wrapper.remove());

async function complete(name: string, parameters: object, request = {}) {
  const execution = await wrapper.complete(name, { parameters, ...request });
  expect(execution.error_message).toBeNull();
  return execution.result;
}

const written = (property: string) =>
  wrapper.rows(`MATCH (p:Person) RETURN p.${property} ORDER BY p.id`).then((rows) => rows.flat());
const byTeam = (classes: unknown[]) => Array.from({ length: 150 }, (_, id) => classes[id % 3]);

test.each([
  ['team', TEAMS],
  ['first', [true, false, false]],
  ['floor', [-10, 0, 10]],
])('the classes of %s come back as they are, streamed and written', async (target, classes) => {
  const model = { model_name: target };
  const training = { ...model, target_property: target, steps: [FASTRP] };
  expect(await complete('node_classification_train', training)).toMatchObject({ test_accuracy: 1 });

  const { body } = await wrapper.stream('node_classification_predict', { parameters: model });
  expect(body.columns).toEqual(['label', 'key', 'value', 'probability']);
  expect(body.rows.map((row) => row[2])).toEqual(byTeam(classes));
  await complete('node_classification_predict', model, { result_property: `new_${target}` });
  expect(await written(`new_${target}`)).toEqual(byTeam(classes));
  const chance = { ...model, output: 'probability' };
  await complete('node_classification_predict', chance, { result_property: 'chance' });
  expect(await written('chance')).toEqual(body.rows.map((row) => row[3]));
});

test('a model is refused on nodes where its steps would mean something else', async () => {
  const query = 'MATCH (a:Person)-[:KNOWS]->(b:Person) WHERE a.id > 20 RETURN a, b';
  await wrapper.call('POST', '/graphs', { name: 'some', query, orientation: 'undirected' });
  const request = { graph: 'some', mode: 'stream', parameters: { model_name: 'team' } };
  expect(await wrapper.refusal('node_classification_predict', request)).toMatch(
    /holds only for the nodes that it was trained on, since fastrp/,
  );
});

test('GraphSAGE as a step carries a classifier over to unseen nodes', async () => {
  const sage = { model_name: 'sage', feature_properties: ['hint'], embedding_dimension: 8 };
  await complete('graphsage_train', { ...sage, iterations: 10 }, { graph: 'some' });
  const steps = [{ algorithm: 'graphsage', parameters: { model_name: 'sage' } }];
  const training = { model_name: 'carried', target_property: 'team', steps };
  await complete('node_classification_train', training, { graph: 'some' });
  await wrapper.call('DELETE', '/models/sage');

  const request = { node_label: 'Person', result_property: 'carried' };
  await complete('node_classification_predict', { model_name: 'carried' }, request);
  expect(await written('carried')).toEqual(byTeam(TEAMS));
});

test('predicted links are new, lie within teams, and can be matched', async () => {
  const model = { model_name: 'links' };
  const { test_auc } = await complete('link_prediction_train', { ...model, steps: [FASTRP] });
  expect(test_auc).toBeGreaterThan(0.8);
  const request = { mode: 'write', result_edge_type: 'MAY_KNOW' };
  await complete('link_prediction_predict', { ...model, top_n: 40 }, request);

  const pairs = await wrapper.rows('MATCH (a:Person)-[:MAY_KNOW]->(b:Person) RETURN a.id, b.id');
  const known = await wrapper.rows('MATCH (a:Person)-[:KNOWS]->(b:Person) RETURN a.id, b.id');
  const isNew = (pair: number[]) => !known.map(String).includes(String(pair));
  expect(pairs.filter(([a, b]) => a < b && a % 3 === b % 3 && isNew([a, b]))).toHaveLength(40);
});

test.each([
  ['link_prediction_train', { model_name: 'links', steps: [FASTRP] }, /already exists.*replace/],
  ['link_prediction_train', { model_name: '../up', steps: [FASTRP] }, /model_name must be/],
  ['link_prediction_train', { model_name: 'x' }, /link_features is required/],
  ['link_prediction_train', { model_name: 'x', steps: [{ algorithm: 'yens' }] }, /Choose from/],
  ['link_prediction_predict', { model_name: 'team' }, /is a node_classification model/],
  ['link_prediction_predict', { model_name: 'x' }, /Model x not found/],
  [
    'node_classification_train',
    { model_name: 'x', target_property: 'floor', feature_properties: ['FLOOR'] },
    /gives the answer away/,
  ],
])('%s refuses %j', async (name, parameters, message) => {
  expect(await wrapper.refusal(name, { parameters })).toMatch(message);
});

test('the catalog and written classes survive a restart, and only the owner deletes', async () => {
  await wrapper.kill();
  await wrapper.start();
  expect(await written('new_team')).toEqual(byTeam(TEAMS));
  expect(await written('new_first')).toEqual(byTeam([true, false, false]));
  expect((await wrapper.call('GET', '/models')).body.total_count).toBe(5);
  expect((await wrapper.call('GET', '/models/team')).body).toMatchObject({
    applies_to: 'same_nodes',
    classes: TEAMS.toSorted(),
    trained_on: { relationship_types: ['KNOWS'] },
    metrics: { train_count: 84, test_count: 36 },
  });
  const again = { model_name: 'links', steps: [{ algorithm: 'cdlp' }], replace: true };
  await complete('link_prediction_train', again);
  expect((await wrapper.call('GET', '/models/links')).body.applies_to).toBe('any_graph');

  expect((await wrapper.call('DELETE', '/models/team', undefined, asUser('bo'))).status).toBe(403);
  expect((await wrapper.call('DELETE', '/models/team')).status).toBe(200);
  expect((await wrapper.call('GET', '/models/team')).status).toBe(404);
});
