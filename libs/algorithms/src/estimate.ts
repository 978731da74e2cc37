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

/** Adds compiled code and each thread's heap, which measure 1 to 6.5 MiB on two threads. */
export function withRuntime(arrayBytes: number, threads: number): number {
  return Math.ceil(1.05 * arrayBytes + (4 + threads) * 1024 ** 2);
}
