import type { Algorithm } from '../algorithm.js';

export const BREADTH_ALGORITHMS: readonly Algorithm[] = [];

/** Each is named `networkx/<function>`. */
export const NETWORKX_ALGORITHMS: readonly Algorithm[] = [];
