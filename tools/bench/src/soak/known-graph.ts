import { join } from 'node:path';
import { openDuckDb, sqlText } from '../generated-graph.js';

/** The generated graph in plain arrays, which give the answers that the product must match. */
export class KnownGraph {
  private constructor(
    readonly scores: number[],
    private readonly targets: number[][],
    private readonly neighbours: number[][],
  ) {}

  static async read(dataDir: string): Promise<KnownGraph> {
    const duckdb = await openDuckDb();
    const rows = async (select: string, file: string, order: string) => {
      const sql = `SELECT ${select} FROM ${sqlText(join(dataDir, file))} ORDER BY ${order}`;
      return (await duckdb.runAndReadAll(sql)).getRows().map((row) => row.map(Number));
    };
    const scores = (await rows('score', 'nodes.parquet', 'id')).flat();
    const targets = scores.map((): number[] => []);
    const neighbours = scores.map((): number[] => []);
    for (const [source, target] of await rows('source, target', 'edges.parquet', 'source')) {
      targets[source].push(target);
      neighbours[source].push(target);
      neighbours[target].push(source);
    }
    duckdb.closeSync();
    return new KnownGraph(scores, targets, neighbours);
  }

  twoHopWalks(node: number): number {
    return this.targets[node].reduce((sum, middle) => sum + this.targets[middle].length, 0);
  }

  /** Along edges in either direction. Undefined if no path is as short as `atMost`. */
  fewestHops(source: number, target: number, atMost: number): number | undefined {
    const hops = new Map([[source, 0]]);
    // A Map's iterator also visits what is added meanwhile, so it serves as the queue.
    for (const [node, distance] of hops) {
      if (node === target) return distance;
      if (distance === atMost) continue;
      for (const next of this.neighbours[node]) if (!hops.has(next)) hops.set(next, distance + 1);
    }
    return undefined;
  }
}
