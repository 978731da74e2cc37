import { sameBetweenness, sameModularity, samePartition, sameValues } from './agreement.js';
import type { Comparison } from './agreement.js';
import type { Form } from './graphs.js';

export const PEERS = ['networkit', 'igraph', 'kuzu'] as const;
export type PeerName = (typeof PEERS)[number];

/** The stopping rules, which every library is given where it takes them. */
export const RULES = {
  damping: 0.85,
  /** The summed absolute change. igraph's solver has this one built in. */
  tolerance: 1e-10,
  /** NetworKit's default for each phase of Louvain. */
  max_sweeps: 32,
};

export const SAMPLE = { sample_size: 16, seed: 42 };

export interface Contest {
  kernel: string;
  form: Form;
  parameters(source: number): Record<string, unknown>;
  compare: Comparison;
  isInKuzu?: boolean;
}

const NO_LIMIT = 1_000_000;
const none = (): Record<string, unknown> => ({});
const fromSource: Contest['parameters'] = (source) => ({ source_id: source });

export const CONTESTS: Contest[] = [
  {
    kernel: 'pagerank',
    form: 'directed',
    parameters: () => ({
      damping_factor: RULES.damping,
      tolerance: RULES.tolerance,
      max_iterations: NO_LIMIT,
    }),
    compare: sameValues,
    isInKuzu: true,
  },
  { kernel: 'wcc', form: 'directed', parameters: none, compare: samePartition, isInKuzu: true },
  { kernel: 'scc', form: 'directed', parameters: none, compare: samePartition, isInKuzu: true },
  { kernel: 'bfs', form: 'directed', parameters: fromSource, compare: sameValues },
  { kernel: 'sssp', form: 'weighted', parameters: fromSource, compare: sameValues },
  { kernel: 'kcore', form: 'undirected', parameters: none, compare: sameValues, isInKuzu: true },
  { kernel: 'triangle_count', form: 'undirected', parameters: none, compare: sameValues },
  {
    kernel: 'betweenness',
    form: 'undirected',
    parameters: () => SAMPLE,
    compare: sameBetweenness,
  },
  {
    kernel: 'leiden',
    form: 'undirected',
    parameters: () => ({ max_iterations: NO_LIMIT, max_phases: 1000 }),
    compare: sameModularity,
  },
  {
    kernel: 'label_propagation',
    form: 'undirected',
    parameters: () => ({ max_iterations: NO_LIMIT }),
    compare: sameModularity,
  },
  {
    kernel: 'louvain',
    form: 'undirected',
    parameters: () => ({ max_iterations: RULES.max_sweeps }),
    compare: sameModularity,
    isInKuzu: true,
  },
];
