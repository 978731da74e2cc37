// Trains skip-gram on a pool of pairs, with the same result on any number of threads. A block's
// pairs lie in one part of the inputs and one of the outputs, and the blocks of a diagonal share no
// part. For each diagonal the parts are coupled at random. A thread takes a couple's two blocks, and
// draws negative samples from the couple alone, so no two threads touch one row.
// Source: Zhu et al., "GraphVite" (2019); Ji et al., "Parallelizing word2vec in shared and
// distributed memory" (2016), for sharing negative samples.
import { defineTask } from '../parallel/task.js';
import { Random } from '../random.js';
import { drawFrom } from './alias-table.js';
import type { AliasTable } from './alias-table.js';
import { bindSkipGram } from './skip-gram-simd.js';
import type { SkipGramSimd } from './skip-gram-simd.js';
import { SEGMENTS } from './walk-pairs.js';
import type { Pool } from './walk-pairs.js';

/** These many pairs share their negative samples, which so stay in the cache. */
const BATCH = 8;

/** Far enough apart that no two threads write to one cache line. */
export const TERM_WORDS = 256;

export interface SkipGram {
  memory: WebAssembly.Memory;
  inputs: Float32Array;
  outputs: Float32Array;
  stride: number;
  /** TERM_WORDS for each thread. */
  terms: Uint32Array;
  pool: Pool;
  /** For each part. */
  noise: AliasTable[];
  negativeSamples: number;
  /** Set to 1 for each slot that was the input of a pair. */
  isTrained: Uint8Array;
  /** The output parts, two by two; shuffled for each diagonal. */
  couples: Uint32Array;
  /** The diagonal's learning rate, the seed of its negative samples, and its number. */
  turn: Float64Array;
}

/** Over the couples. With an odd number of parts, the last is its own partner. */
export const trainCouples = defineTask<SkipGram>('node2vec.train', (model, thread) => {
  const trainer = new Trainer(model, thread);
  const { couples } = model;
  return (start, end) => {
    for (let couple = start; couple < end; couple++) {
      const [part, partner = part] = couples.subarray(2 * couple, 2 * couple + 2);
      trainer.trainBlock(part, partner);
      if (partner !== part) trainer.trainBlock(partner, part);
    }
  };
});

class Trainer {
  private readonly simd: SkipGramSimd;
  private readonly terms: Uint32Array;
  private readonly negatives: Uint32Array;
  private readonly addresses: { inputs: number; outputs: number; terms: number };

  constructor(
    private readonly model: SkipGram,
    thread: number,
  ) {
    this.simd = bindSkipGram(model.memory);
    this.terms = model.terms.subarray(thread * TERM_WORDS);
    this.negatives = new Uint32Array(model.negativeSamples);
    this.addresses = {
      inputs: model.inputs.byteOffset,
      outputs: model.outputs.byteOffset,
      terms: this.terms.byteOffset,
    };
  }

  trainBlock(outputPart: number, partner: number): void {
    const { negatives } = this;
    const { pool, noise, turn } = this.model;
    const inputPart = (outputPart + turn[2]) % pool.partCount;
    const block = inputPart * pool.partCount + outputPart;
    const random = new Random(turn[1], block);
    for (let segment = 0; segment < SEGMENTS; segment++) {
      const place = segment * (pool.partCount ** 2 + 1) + block;
      const end = pool.blockStarts[place + 1];
      for (let first = pool.blockStarts[place]; first < end; first += 2 * BATCH) {
        for (let index = 0; index < negatives.length; index++) {
          // So each part is as likely as any other. Samples that follow the pair's own part, as
          // GraphVite's do, teach the vectors which parts a node's neighbours fell in.
          const part = random.below(pool.partCount) === 0 ? outputPart : partner;
          negatives[index] = part * pool.partSize + drawFrom(noise[part], random);
        }
        this.trainBatch(first, Math.min(first + 2 * BATCH, end));
      }
    }
  }

  private trainBatch(first: number, end: number): void {
    const { simd, terms, negatives, addresses } = this;
    const { pool, isTrained, stride, turn } = this.model;
    const { pairs } = pool;
    const { inputs, outputs } = addresses;
    const rowBytes = 4 * stride;
    for (let at = first; at < end; at += 2) {
      simd.touch(inputs + pairs[at] * rowBytes, outputs + pairs[at + 1] * rowBytes, rowBytes);
    }
    for (let at = first; at < end; at += 2) {
      const input = pairs[at];
      const positive = pairs[at + 1];
      terms[0] = outputs + positive * rowBytes;
      let words = 2;
      for (let index = 0; index < negatives.length; index++) {
        if (negatives[index] === positive) continue;
        terms[words] = outputs + negatives[index] * rowBytes;
        words += 2;
      }
      const termsEnd = addresses.terms + 4 * words;
      simd.learn(inputs + input * rowBytes, rowBytes, addresses.terms, termsEnd, turn[0]);
      isTrained[input] = 1;
    }
  }
}
