import { jobOf } from '../algorithms/ours.js';
import { communityAccuracy } from './accuracy.js';
import type { VectorContest } from './contest.js';

function embedding(kernel: string, peer: string, given: Record<string, unknown>): VectorContest {
  return {
    kernel,
    peer,
    prepare({ planted: { graph, members } }) {
      const judge = (values: Float32Array | Float64Array): string =>
        `accuracy ${communityAccuracy(values, members).toFixed(3)}`;
      return {
        job: jobOf(kernel, graph, given),
        judgeOurs: ({ vectors }) => (vectors ? judge(vectors.values) : 'no vectors'),
        judgeTheirs: judge,
      };
    },
  };
}

export const EMBEDDING_CONTESTS = [
  embedding('fastrp', 'scipy', {}),
  embedding('node2vec', 'gensim', {
    walks_per_node: 4,
    walk_length: 20,
    window_size: 5,
    learning_rate: 0.05,
  }),
];
