import { buildCsr } from '../csr.js';
import { graphOf, randomGraph, range } from '../testing/graphs.js';
import type { Edge } from '../testing/graphs.js';
import { labelsOf, NAMED, withFeatures, withModel } from '../testing/learning.js';
import { plantedGraph, vectorFeature } from '../testing/planted.js';
import { runHere, TestPools } from '../testing/run.js';
import { simpleUndirected } from '../views/simple-undirected.js';
import { featureGraph, holdOutLinks, withNegatives } from './links/split.js';

const pools = new TestPools();
afterAll(() => pools.close());

const NODES = 600;
const labels = labelsOf(NODES);
const EMBEDDING = { embedding_dimension: 64, iteration_weights: [1, 1, 1] };
const FASTRP = { algorithm: 'fastrp', parameters: EMBEDDING };
const COSINE = [{ type: 'cosine', properties: ['fastrp'] }];

const planted = (mixing: number) =>
  plantedGraph({ nodeCount: NODES, edgeCount: 5000, communityCount: 20, mixing, seed: 1 });
const keyOf = (u: number, v: number) => `${Math.min(u, v)} ${Math.max(u, v)}`;
const keysOf = (edges: Edge[]) => new Set(edges.map(([u, v]) => keyOf(u, v)));
const rowsOf = ({ pairs }): Edge[] =>
  range(pairs.scores.length).map((i) => [pairs.sources[i], pairs.targets[i], pairs.scores[i]]);

test('scores 0.5 without structure, unless a property has seen the held-out links', () => {
  // Each edge also has a twin and a reverse, which would give it away if they stayed behind.
  const edges = planted(1).edges.flatMap(([u, v]): Edge[] => [
    [u, v, 1],
    [u, v, 1],
    [v, u, 1],
  ]);
  const graph = graphOf({ nodeCount: NODES, edges });
  const given = { ...NAMED, link_features: COSINE, test_fraction: 0.3 };
  const auc = (steps: object[], inputs = {}) =>
    runHere('link_prediction_train', graph, { ...given, steps }, { labels, ...inputs }).summary
      .test_auc as number;

  const beforehand = vectorFeature('fastrp', runHere('fastrp', graph, EMBEDDING).vectors);
  expect(Math.abs(auc([FASTRP]) - 0.5)).toBeLessThan(0.03);
  expect(auc([], withFeatures(beforehand))).toBeGreaterThan(0.9);
});

test('held-out links leave the features whole, and negatives are unlinked pairs that fit', () => {
  const { edges } = randomGraph(40, 500, 1);
  const graph = graphOf({ nodeCount: 40, edges }, 'natural', true);
  const links = simpleUndirected(graph);
  const [source, target] = labelsOf(15, 25);
  const split = { testFraction: 0.2, trainFraction: 0.3, seed: 1 };
  const held = holdOutLinks(links, [{ source, target }], split);
  const { ends, classes } = withNegatives(links, held, 2, 1);

  const pairs = range(classes.length).map((i): Edge => [ends[2 * i], ends[2 * i + 1], classes[i]]);
  const linked = keysOf(edges);
  expect(keysOf(pairs).size).toBe(pairs.length);
  expect(
    pairs.filter(([u, v, is]) => u >= 15 || v < 15 || +linked.has(keyOf(u, v)) !== is),
  ).toEqual([]);
  const hidden = keysOf(pairs.filter(([, , is]) => is));
  expect(pairs).toHaveLength(3 * hidden.size);
  const rest = edges.filter(([u, v]) => !hidden.has(keyOf(u, v)));
  expect(featureGraph(graph, held)).toEqual(
    graphOf({ nodeCount: 40, edges: rest }, 'natural', true),
  );
  expect(() => withNegatives(links, held, 50, 1)).toThrow(/there are only \d+/);
});

describe('with a fifth of the links hidden from the whole graph', () => {
  const { edges } = planted(0.1);
  const hidden = keysOf(edges.filter(([u, v]) => (u + v) % 5 === 0));
  const shown = edges.filter(([u, v]) => !hidden.has(keyOf(u, v)));
  const graph = graphOf({ nodeCount: NODES, edges: shown }, 'undirected');
  const train = (given: object) =>
    pools.run('link_prediction_train', graph, { ...NAMED, ...given }, { labels });
  const predict = async (trained, given: object) =>
    rowsOf(
      await pools.run(
        'link_prediction_predict',
        graph,
        { ...NAMED, ...given },
        { labels, ...withModel(trained) },
      ),
    );
  const NODE2VEC = {
    algorithm: 'node2vec',
    parameters: { embedding_dimension: 16, walk_length: 20 },
  };

  test.each([
    ['fastrp', 'same_nodes', { steps: [FASTRP] }],
    ['the cosine of fastrp', 'any_graph', { steps: [FASTRP], link_features: COSINE }],
    ['louvain', 'any_graph', { steps: [{ algorithm: 'louvain' }] }],
    [
      'node2vec',
      'same_graph',
      { steps: [NODE2VEC], link_features: [{ type: 'l2', properties: ['node2vec'] }] },
    ],
  ])('%s finds them', async (_, scope, given) => {
    const trained = await train(given);
    expect(trained.model).toMatchObject({ scope });
    const found = [...keysOf(await predict(trained, { top_n: 1000 }))];
    expect(trained.summary.test_auc).toBeGreaterThan(0.85);
    // Of 1000 pairs drawn at random, 5 would be hidden links.
    expect(found.filter((key) => hidden.has(key)).length).toBeGreaterThan(60);
  });

  test('the options choose among the scores of all unlinked pairs', async () => {
    const trained = await train({ steps: [FASTRP], link_features: COSINE });
    const inputs = { labels, ...withModel(trained) };
    const all = rowsOf(runHere('link_prediction_predict', graph, { ...NAMED, top_n: 1e6 }, inputs));
    const linked = keysOf(shown);
    expect(keysOf(all).size).toBe((NODES * (NODES - 1)) / 2 - linked.size);
    expect(all.filter(([u, v]) => u >= v || linked.has(keyOf(u, v)))).toEqual([]);

    const ranked = all.toSorted((a, b) => b[2] - a[2]);
    const best = keysOf(ranked.slice(0, 50));
    expect(keysOf(await predict(trained, { top_n: 50 }))).toEqual(best);
    expect(keysOf(await predict(trained, { threshold: ranked[49][2] }))).toEqual(best);
    expect(keysOf(await predict(trained, { top_n: 50, walks_per_node: 1000 }))).toEqual(best);
    const ofOne = ranked.filter(([u, v]) => u === 300 || v === 300).slice(0, 5);
    expect(await predict(trained, { top_n: 5, source_ids: [300] })).toEqual(
      ofOne.map(([u, v, score]) => [300, u + v - 300, score]),
    );
  });

  test('too many pairs are refused, with the remedy', async () => {
    const trained = await train({ steps: [{ algorithm: 'degree' }] });
    const large = buildCsr({ nodeCount: 100_000, blocks: [], orientation: 'undirected' });
    const inputs = { labels: labelsOf(100_000), ...withModel(trained) };
    expect(() => runHere('link_prediction_predict', large, NAMED, inputs)).toThrow(
      /walks_per_node is needed/,
    );
  });
});

test('links between two labels are predicted between them, from source to target', () => {
  const edges = planted(0.1).edges.filter(([u, v]) => u < 200 && v >= 200);
  const graph = graphOf({ nodeCount: NODES, edges }, 'undirected');
  const inputs = { labels: labelsOf(200, 400) };
  const trained = runHere('link_prediction_train', graph, { ...NAMED, steps: [FASTRP] }, inputs);
  for (const walks_per_node of [null, 20]) {
    const given = { ...NAMED, walks_per_node };
    const rows = rowsOf(
      runHere('link_prediction_predict', graph, given, { ...inputs, ...withModel(trained) }),
    );
    expect(rows.filter(([u, v]) => u < 200 && v >= 200)).toHaveLength(100);
  }
});
