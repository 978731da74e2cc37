export interface GraphSize {
  nodeCount: number;
  /** As the user counts them: an undirected edge is one, though it is stored twice. */
  edgeCount: number;
  isUndirected: boolean;
  isWeighted: boolean;
}

/** The most entries that the graph's `targets` can have. */
export function storedEdges({ edgeCount, isUndirected }: GraphSize): number {
  return isUndirected ? 2 * edgeCount : edgeCount;
}

export function graphBytes(size: GraphSize): number {
  return 4 * (size.nodeCount + 1) + (size.isWeighted ? 12 : 4) * storedEdges(size);
}

export const MIB = 1024 ** 2;

/** Adds the allocator's slack, and each thread's compiled code and heap: up to 3 MiB on two. */
export function withRuntime(arrayBytes: number, threads: number): number {
  return Math.ceil(1.05 * arrayBytes + (1 + threads) * MIB);
}
