import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Graph, KernelJob, Vectors } from '@graph-olap/algorithms';
import { jobOf, NEVER } from '../algorithms/ours.js';
import type { Ground, VectorContest } from './contest.js';
import { MIXING, plant } from './planted.js';
import { inertiaOf, recallJudge } from './vector-quality.js';

const TOP_K = 10;

/**
 * `n_neighbors` is about the least at which PyNNDescent's recall reaches 0.95. On the
 * planted graph neither side gets there in minutes at a million nodes, so large sizes use one with
 * clearer communities.
 */
function knnCourse(nodeCount: number): { mixing: number; n_neighbors: number } {
  return nodeCount <= 200_000
    ? { mixing: MIXING, n_neighbors: 50 }
    : { mixing: 0.2, n_neighbors: TOP_K + 1 };
}

/** These vectors converge slowly, so the limit gives both sides the same number of iterations. */
const KMEANS = { k: 32, restarts: 1, max_iterations: 100 };

/** FastRP's embedding, which the peer finds in the file `vectors`. */
async function embed(graph: Graph, { pool, folder }: Ground): Promise<Vectors> {
  const { vectors } = await pool.run(jobOf('fastrp', graph, {}), NEVER);
  if (!vectors) throw new Error('fastrp gave no vectors.');
  writeFileSync(join(folder, 'vectors'), vectors.values);
  return vectors;
}

function jobOn(kernel: string, graph: Graph, vectors: Vectors, given: object): KernelJob {
  const job = jobOf(kernel, graph, { node_properties: ['embedding'], ...given });
  job.inputs.features.node_properties = [{ name: 'embedding', kind: 'vector', ...vectors }];
  return job;
}

const knn: VectorContest = {
  kernel: 'knn',
  peer: 'pynndescent',
  async prepare(ground) {
    const { nodeCount } = ground.planted.graph;
    const { mixing, n_neighbors } = knnCourse(nodeCount);
    const { graph } = mixing === MIXING ? ground.planted : plant(nodeCount, mixing);
    const vectors = await embed(graph, ground);
    const recallOf = recallJudge(vectors, TOP_K);
    return {
      job: jobOn('knn', graph, vectors, { top_k: TOP_K }),
      settings: { n_neighbors },
      judgeOurs({ pairs, summary }) {
        if (!pairs) return 'no pairs';
        const recall = recallOf((u) => {
          const first = pairs.sources.indexOf(u);
          return first < 0 ? [] : [...pairs.targets.subarray(first, first + TOP_K)];
        });
        return `recall ${recall.toFixed(3)}; ${summary?.method}; mixing ${mixing}`;
      },
      judgeTheirs(answer) {
        const recall = recallOf((u) => [
          ...answer.subarray(u * (TOP_K + 1), (u + 1) * (TOP_K + 1)),
        ]);
        return `recall ${recall.toFixed(3)}; n_neighbors ${n_neighbors}`;
      },
    };
  },
};

const kmeans: VectorContest = {
  kernel: 'kmeans',
  peer: 'sklearn',
  async prepare(ground) {
    const { graph } = ground.planted;
    const vectors = await embed(graph, ground);
    const judge = (labels: ArrayLike<number>, iterations: unknown): string =>
      `inertia ${inertiaOf(vectors, labels, KMEANS.k).toFixed(0)}; ${iterations} iterations`;
    return {
      job: jobOn('kmeans', graph, vectors, KMEANS),
      judgeOurs: ({ values, summary }) =>
        values ? judge(values, summary?.iterations) : 'no labels',
      judgeTheirs: (answer) => judge(answer.subarray(1), answer[0]),
    };
  },
};

export const NEIGHBOURHOOD_CONTESTS = [knn, kmeans];
