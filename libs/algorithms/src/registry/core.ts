import type { Algorithm } from '../algorithm.js';
import { betweenness } from './betweenness.js';
import { kcore, local_clustering_coefficient, triangle_count } from './cohesion.js';
import { label_propagation, leiden, louvain } from './communities.js';
import { scc, scc_kosaraju, wcc } from './components.js';
import { bfs, shortest_path, sssp } from './distances.js';
import { pagerank } from './pagerank.js';

export const CORE_ALGORITHMS: readonly Algorithm[] = [
  pagerank,
  betweenness,
  wcc,
  scc,
  scc_kosaraju,
  louvain,
  leiden,
  label_propagation,
  kcore,
  triangle_count,
  local_clustering_coefficient,
  shortest_path,
  bfs,
  sssp,
];
