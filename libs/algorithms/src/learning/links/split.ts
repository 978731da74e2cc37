// Splits links three ways: to test on, to train on, and to compute features from. A link is all the
// edges between two nodes, whichever way they point, so none of them can give another away.
import type { Csr, Graph } from '../../csr.js';
import { invalid } from '../../parameters.js';
import { Random } from '../../random.js';
import { sharedFloat64, sharedUint32 } from '../../shared-arrays.js';
import type { SplitOptions } from '../model.js';
import { allRows } from '../scaling.js';
import { countLinks, forEachLink, isLinked, pairCount, sizeOf } from './label-pairs.js';
import type { LabelPair } from './label-pairs.js';
import { PairSet } from './pair-set.js';

/** The held-out links between two labels. Link i joins `ends[2 * i]` and `ends[2 * i + 1]`. */
export interface HeldLinks {
  labels: LabelPair;
  linkCount: number;
  test: Uint32Array;
  train: Uint32Array;
}

/** Pairs of nodes, with the class 1 for a link and 0 for none. The first `testCount` are to test on. */
export interface LinkExamples {
  ends: Uint32Array;
  classes: Uint32Array;
  testCount: number;
}

const NEGATIVE_STREAM = 2;

/** @param links Simple and undirected. */
export function holdOutLinks(links: Csr, pairs: LabelPair[], options: SplitOptions): HeldLinks[] {
  const random = new Random(options.seed);
  return pairs.map((labels) => {
    const linkCount = countLinks(links, labels);
    const ends = new Uint32Array(2 * linkCount);
    const places = random.shuffle(allRows(linkCount));
    let link = 0;
    forEachLink(links, labels, (u, v) => {
      const place = 2 * places[link++];
      ends[place] = u;
      ends[place + 1] = v;
    });
    const testEnd = 2 * Math.round(options.testFraction * linkCount);
    const trainEnd = testEnd + 2 * Math.round(options.trainFraction * linkCount);
    const [test, train] = [ends.slice(0, testEnd), ends.slice(testEnd, trainEnd)];
    return { labels, linkCount, test, train };
  });
}

/** The graph without any edge of a held-out link. */
export function featureGraph(graph: Graph, held: HeldLinks[]): Graph {
  const lists = held.flatMap(({ test, train }) => [test, train]);
  const hidden = new PairSet(linksIn(lists));
  for (const ends of lists) {
    for (let end = 0; end < ends.length; end += 2) hidden.add(ends[end], ends[end + 1]);
  }
  const offsets = sharedUint32(graph.nodeCount + 1);
  const targets = sharedUint32(graph.targets.length);
  const weights = graph.weights && sharedFloat64(targets.length);
  let kept = 0;
  for (let u = 0; u < graph.nodeCount; u++) {
    for (let edge = graph.offsets[u]; edge < graph.offsets[u + 1]; edge++) {
      if (hidden.has(u, graph.targets[edge])) continue;
      if (weights && graph.weights) weights[kept] = graph.weights[edge];
      targets[kept++] = graph.targets[edge];
    }
    offsets[u + 1] = kept;
  }
  return {
    ...graph,
    offsets,
    targets: targets.subarray(0, kept),
    weights: weights?.subarray(0, kept),
  };
}

function linksIn(lists: Uint32Array[]): number {
  return lists.reduce((sum, ends) => sum + ends.length / 2, 0);
}

/** Beside each held-out link, `ratio` pairs of the same labels that no edge of the graph joins. */
export function withNegatives(
  links: Csr,
  held: HeldLinks[],
  ratio: number,
  seed: number,
): LinkExamples {
  const [testLinks, trainLinks] = [held.map((one) => one.test), held.map((one) => one.train)].map(
    linksIn,
  );
  if (testLinks === 0 || trainLinks === 0) {
    const total = held.reduce((sum, { linkCount }) => sum + linkCount, 0);
    const field = testLinks === 0 ? 'test_fraction' : 'train_fraction';
    throw invalid(field, `holds out none of the ${total} links. Raise it, or select more edges`);
  }
  for (const one of held) requireRoom(one, ratio);

  const count = (testLinks + trainLinks) * (1 + ratio);
  const [ends, classes] = [sharedUint32(2 * count), sharedUint32(count)];
  const drawn = new PairSet((testLinks + trainLinks) * ratio);
  const random = new Random(seed, NEGATIVE_STREAM);
  let next = 0;
  for (const part of ['test', 'train'] as const) {
    for (const { labels, [part]: positives } of held) {
      ends.set(positives, 2 * next);
      classes.fill(1, next, next + positives.length / 2);
      next += positives.length / 2;
      for (const end = next + (ratio * positives.length) / 2; next < end;) {
        const u = labels.source.start + random.below(sizeOf(labels.source));
        const v = labels.target.start + random.below(sizeOf(labels.target));
        if (u !== v && !isLinked(links, u, v) && drawn.add(u, v)) ends.set([u, v], 2 * next++);
      }
    }
  }
  return { ends, classes, testCount: testLinks * (1 + ratio) };
}

function requireRoom({ labels, linkCount, test, train }: HeldLinks, ratio: number): void {
  const [wanted, unlinked] = [ratio * linksIn([test, train]), pairCount(labels) - linkCount];
  if (wanted <= unlinked) return;
  throw invalid(
    'negative_ratio',
    `asks for ${wanted} pairs of ${labels.source.name} and ${labels.target.name} without an ` +
      `edge, and there are only ${unlinked}. Lower it, test_fraction or train_fraction`,
  );
}
