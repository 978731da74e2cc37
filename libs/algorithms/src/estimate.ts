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

const MIB = 1024 ** 2;

/** Adds compiled code and the threads' heaps: 1 to 9 MiB on two threads, the more for more work. */
export function withRuntime(arrayBytes: number, threads: number): number {
  const heaps = Math.min(2 * MIB * threads, arrayBytes / 2);
  return Math.ceil(1.1 * arrayBytes + 4 * MIB + heaps);
}
