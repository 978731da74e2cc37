// Result: a set of features for each node, sampled from its own and its neighbours'.
// Method: for each sample, every node offers its neighbours the feature that hashes lowest. It then
// keeps the lowest of its own features, by a second hash, and of the offers, by a third. Hashes are
// exponential draws, so dividing the third by the influence multiplies an offer's chance by it.
// Encoding: a row of `dimension` bytes for each node, each 0 or 1.
// Source: Wu et al., "Hashing-accelerated graph neural networks for link prediction" (2021).
import type { Csr } from '../csr.js';
import { MIB } from '../estimate.js';
import type { KernelContext } from '../parallel/context.js';
import { defineTask } from '../parallel/task.js';
import { Random } from '../random.js';
import { sharedFloat32, sharedUint8 } from '../shared-arrays.js';
import type { FeatureSets } from './feature-sets.js';

export interface HashGnnOptions {
  iterations: number;
  /** The samples that each node takes in an iteration. */
  density: number;
  neighborInfluence: number;
  seed: number;
}

interface Work extends FeatureSets {
  graph: Csr;
  density: number;
  /** Each has a row of `density` hashes for each feature. */
  hashes: Record<'offering' | 'own' | 'offered', Float32Array>;
  /** A row of `density` features for each node; `dimension` stands for none. */
  offers: Uint16Array;
}

const GRAIN = 256;

/** Changes the sets in place. */
export function hashGnn(
  graph: Csr,
  sets: FeatureSets,
  { iterations, density, neighborInfluence, seed }: HashGnnOptions,
  context: KernelContext,
): void {
  const hashCount = sets.dimension * density;
  // The last row is that of no feature, which never wins.
  const table = (): Float32Array => sharedFloat32(hashCount + density).fill(Infinity);
  const hashes = { offering: table(), own: table(), offered: table() };
  const offers = new Uint16Array(sharedUint8(2 * graph.nodeCount * density).buffer);
  const work = { ...sets, graph, density, hashes, offers };
  const [offer, keep] = [context.loop(makeOffers, work), context.loop(keepLowest, work)];
  const random = new Random(seed, 2 ** 31);
  const draw = (): number => -Math.log(random.next() + 2 ** -33);
  for (let iteration = 1; iteration <= iterations; iteration++) {
    for (let index = 0; index < hashCount; index++) {
      hashes.offering[index] = draw();
      hashes.own[index] = draw();
      hashes.offered[index] = draw() / neighborInfluence;
    }
    offer(0, graph.nodeCount, GRAIN);
    keep(0, graph.nodeCount, GRAIN);
    context.progress(iteration / iterations);
  }
}

export function hashGnnBytes(nodeCount: number, dimension: number, density: number): number {
  const compiledCode = 3 * MIB;
  return nodeCount * (dimension + 2 * density) + 12 * (dimension + 1) * density + compiledCode;
}

/** For each sample, the feature with the lowest hash so far. */
class Lowest {
  readonly features: Uint16Array;
  private readonly hashes: Float32Array;

  constructor(private readonly work: Work) {
    this.features = new Uint16Array(work.density);
    this.hashes = new Float32Array(work.density);
  }

  startWithOwn(u: number, table: Float32Array): void {
    const { dimension, bits, density } = this.work;
    this.features.fill(dimension);
    this.hashes.fill(Infinity);
    for (let feature = 0; feature < dimension; feature++) {
      if (bits[u * dimension + feature] === 0) continue;
      for (let sample = 0; sample < density; sample++) {
        this.consider(sample, feature, table[feature * density + sample]);
      }
    }
  }

  consider(sample: number, feature: number, hash: number): void {
    if (hash >= this.hashes[sample]) return;
    this.hashes[sample] = hash;
    this.features[sample] = feature;
  }
}

const makeOffers = defineTask<Work>('hashgnn.offer', (work) => {
  const lowest = new Lowest(work);
  return (start, end) => {
    for (let u = start; u < end; u++) {
      lowest.startWithOwn(u, work.hashes.offering);
      work.offers.set(lowest.features, u * work.density);
    }
  };
});

const keepLowest = defineTask<Work>('hashgnn.keep', (work) => {
  const { dimension, bits, density, offers } = work;
  const { own, offered } = work.hashes;
  const { offsets, targets } = work.graph;
  const lowest = new Lowest(work);
  return (start, end) => {
    for (let u = start; u < end; u++) {
      lowest.startWithOwn(u, own);
      for (let edge = offsets[u]; edge < offsets[u + 1]; edge++) {
        const first = targets[edge] * density;
        for (let sample = 0; sample < density; sample++) {
          const feature = offers[first + sample];
          lowest.consider(sample, feature, offered[feature * density + sample]);
        }
      }
      bits.fill(0, u * dimension, (u + 1) * dimension);
      for (const feature of lowest.features) {
        if (feature < dimension) bits[u * dimension + feature] = 1;
      }
    }
  };
});
