import type { Algorithm } from '../algorithm.js';
import { wcc } from './components.js';
import { shortest_path } from './distances.js';
import { pagerank } from './pagerank.js';

export const CORE_ALGORITHMS: readonly Algorithm[] = [pagerank, wcc, shortest_path];
