import { sharedFloat64, sharedUint32 } from '../../shared-arrays.js';

/** A binary heap of scored pairs in shared arrays, with the worst at its root. */
export interface BestPairs {
  /** Its one element is how many it holds. */
  size: Uint32Array;
  /** The score, source and target of each. */
  entries: Float64Array;
}

export type Entry = [score: number, source: number, target: number];

export function bestPairs(capacity: number): BestPairs {
  return { size: sharedUint32(1), entries: sharedFloat64(3 * capacity) };
}

/** Best first. Ties go to the lower nodes, so the order in which pairs came does not matter. */
export function byRank(a: Entry, b: Entry): number {
  return b[0] - a[0] || a[1] - b[1] || a[2] - b[2];
}

function entryAt({ entries }: BestPairs, place: number): Entry {
  return [entries[3 * place], entries[3 * place + 1], entries[3 * place + 2]];
}

export function entriesOf(heap: BestPairs): Entry[] {
  return Array.from({ length: heap.size[0] }, (_, place) => entryAt(heap, place));
}

/** Keeps the pair if there is room, or else if it beats the worst. */
export function offer(heap: BestPairs, score: number, source: number, target: number): void {
  const isFull = 3 * heap.size[0] === heap.entries.length;
  if (isFull && score < heap.entries[0]) return;
  const entry: Entry = [score, source, target];
  if (isFull && byRank(entry, entryAt(heap, 0)) >= 0) return;
  const place = isFull ? sink(heap, entry) : rise(heap, entry, heap.size[0]++);
  heap.entries.set(entry, 3 * place);
}

function rise(heap: BestPairs, entry: Entry, from: number): number {
  let place = from;
  while (place > 0) {
    const parent = (place - 1) >> 1;
    if (byRank(entry, entryAt(heap, parent)) <= 0) break;
    heap.entries.copyWithin(3 * place, 3 * parent, 3 * parent + 3);
    place = parent;
  }
  return place;
}

function sink(heap: BestPairs, entry: Entry): number {
  const [size] = heap.size;
  let place = 0;
  for (let child = 1; child < size; child = 2 * place + 1) {
    if (child + 1 < size && byRank(entryAt(heap, child + 1), entryAt(heap, child)) > 0) child++;
    if (byRank(entry, entryAt(heap, child)) >= 0) break;
    heap.entries.copyWithin(3 * place, 3 * child, 3 * child + 3);
    place = child;
  }
  return place;
}
