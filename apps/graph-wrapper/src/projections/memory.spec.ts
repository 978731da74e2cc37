import { BoundedCache } from './bounded-cache.js';
import { HeldProperties } from './held-properties.js';
import { Memory } from './memory.js';
import { Projections } from './projections.js';
import type { Selection } from './selection.js';

const [MB, GB] = [2 ** 20, 2 ** 30];
/** So large that what this process happens to take decides nothing. */
const MEMORY_GB = 1000;
const { signal } = new AbortController();

function selectionOf(label: string): Selection {
  return { labels: [{ name: label, nodeCount: 1 }], edges: [], orientation: 'natural' } as any;
}

/** An instance with two cached projections and a named graph of 3 MB. */
async function instanceWith(engineBytes: number) {
  const given: string[] = [];
  const instance: any = { assigned: () => ({ cpu_cores: 1, memory_gb: MEMORY_GB }) };
  const graph = { offsets: new Uint8Array(MB), targets: new Uint8Array(2 * MB) };
  const projector: any = { fromTables: async (selection: Selection) => ({ selection, graph }) };
  const engine: any = { memoryBytes: () => engineBytes, releaseMemory: () => given.push('engine') };
  const kernels: any = { close: () => given.push('threads') };

  const projections = new Projections(instance, projector);
  for (const label of ['A', 'B']) await projections.implicit(selectionOf(label), signal);
  projections.named.set('kept', { graph, properties: new HeldProperties() } as any);
  const cached = () => ['A', 'B'].filter((label) => projections.cached(selectionOf(label)));
  return { memory: new Memory(instance, engine, kernels, projections), projections, given, cached };
}

describe('making room', () => {
  test('gives up nothing while there is room', async () => {
    const { memory, given, cached } = await instanceWith(GB);
    await memory.makeRoom(GB, selectionOf('A'));
    expect([cached(), given]).toEqual([['A', 'B'], []]);
  });

  test('drops cached projections, but not the wanted one or a named graph', async () => {
    const { memory, projections, given, cached } = await instanceWith(100 * MB);
    await memory.makeRoom(MEMORY_GB * GB, selectionOf('A'));
    expect([cached(), given]).toEqual([['A'], ['threads']]);
    expect([...projections.named.keys()]).toEqual(['kept']);
  });

  test('reopens the engine last, if it holds enough to help', async () => {
    const { memory, given, cached } = await instanceWith(600 * GB);
    await memory.makeRoom(500 * GB);
    expect([cached(), given]).toEqual([[], ['threads', 'engine']]);
  });
});

test('named graphs and mutated properties count as used, and caches do not', async () => {
  const { memory, projections } = await instanceWith(600 * GB);
  const numbers = new Float64Array(MB);
  projections.propertiesOn(selectionOf('A').labels).set({ name: 'rank', numbers });
  const free = MEMORY_GB * GB - (512 + 3 + 8) * MB;
  expect(memory.freeBytes()).toBe(free);
  expect(() => memory.require(free, 'wcc')).not.toThrow();
  expect(() => memory.require(free + 1, 'wcc')).toThrow(/wcc needs about.*Raise its memory_gb/);
});

test('a full cache drops what was used longest ago, and keeps the newest at any size', () => {
  const cache = new BoundedCache<string>(() => 10);
  const held = () => ['a', 'b', 'c', 'd'].flatMap((key) => cache.get(key) ?? []);
  cache.set('a', 'a', 4);
  cache.set('b', 'b', 4);
  cache.get('a');
  cache.set('c', 'c', 4);
  expect(held()).toEqual(['a', 'c']);
  cache.set('d', 'd', 11);
  expect(held()).toEqual(['d']);
});
