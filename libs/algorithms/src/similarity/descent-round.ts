// One round of NN-descent (Dong, Charikar and Li, 2011): each node introduces to each other the
// nodes in its pool and those whose pools hold it. Two that have both been through it are skipped.
import type { KernelContext } from '../parallel/context.js';
import { defineTask } from '../parallel/task.js';
import { scramble } from '../random.js';
import { sharedInt32, sharedUint32 } from '../shared-arrays.js';
import { NO_LIMIT } from './block-layout.js';
import { FRESH, Introducer } from './candidate-pool.js';
import type { Pool } from './candidate-pool.js';
import { openSpace } from './space.js';
import type { Space } from './space.js';

/** Of n nodes, node u has list u for its old guests, and list n + u for its fresh ones. */
interface Guests {
  /** The most that a list takes from the node's own pool; it has room for twice as many. */
  sample: number;
  nodes: Uint32Array;
  ownCounts: Uint32Array;
  /** How many asked for a place, which may be more than got one. */
  counts: Uint32Array;
  /** Its one item is the round's seed. */
  seeds: Int32Array;
}

interface Round {
  space: Space;
  pool: Pool;
  guests: Guests;
  order: Uint32Array;
}

export function sampleSize(width: number, sampleRate: number): number {
  return Math.ceil(width * sampleRate);
}

export function guestsBytes(nodeCount: number, sample: number): number {
  return 16 * nodeCount * (sample + 1);
}

const inviteOwn = defineTask<Round>('descent-own', ({ pool, guests }) => (start, end) => {
  const { width, keys } = pool;
  const { sample, nodes, ownCounts, counts } = guests;
  const nodeCount = counts.length / 2;
  for (let u = start; u < end; u++) {
    ownCounts[u] = ownCounts[nodeCount + u] = 0;
    for (let at = 2 * u * width; at < 2 * (u + 1) * width; at += 2) {
      const entry = keys[at];
      const list = nodeCount * (entry & FRESH) + u;
      if (keys[at + 1] === NO_LIMIT || ownCounts[list] === sample) continue;
      nodes[2 * sample * list + ownCounts[list]++] = entry >> 1;
      keys[at] = entry & ~FRESH;
    }
    counts[u] = ownCounts[u];
    counts[nodeCount + u] = ownCounts[nodeCount + u];
  }
});

/** Its items are the two kinds of list, which share nothing. A full list keeps a fair sample. */
const inviteBack = defineTask<Guests>('descent-back', (guests) => (kind, end) => {
  const { sample, nodes, ownCounts, counts, seeds } = guests;
  const [seed] = seeds;
  const room = 2 * sample;
  const nodeCount = counts.length / 2;
  for (; kind < end; kind++) {
    const first = kind * nodeCount;
    for (let list = first; list < first + nodeCount; list++) {
      for (let place = room * list, last = place + ownCounts[list]; place < last; place++) {
        const other = first + nodes[place];
        let seat = counts[other]++;
        if (seat >= room) {
          const draw = scramble((seed + place + counts[other]) | 0) >>> 1;
          seat = ownCounts[other] + (draw % (counts[other] - ownCounts[other]));
        }
        if (seat < room) nodes[room * other + seat] = list - first;
      }
    }
  }
});

const introduceGuests = defineTask<Round>('descent-join', (round, thread) => {
  const { sample, nodes, counts } = round.guests;
  const introducer = new Introducer(round.pool, openSpace(round.space, thread));
  const members = new Uint32Array(4 * sample);
  // Spots most of the nodes that are on the lists twice. One that it misses only costs time.
  const placeByHash = new Uint32Array(4096);

  function gather(list: number, count: number): number {
    const first = 2 * sample * list;
    for (
      let place = first, end = first + Math.min(2 * sample, counts[list]);
      place < end;
      place++
    ) {
      const v = nodes[place];
      const known = placeByHash[v & 4095];
      if (known < count && members[known] === v) continue;
      placeByHash[v & 4095] = count;
      members[count++] = v;
    }
    return count;
  }

  return (start, end) => {
    for (let index = start; index < end; index++) {
      const u = round.order[index];
      const fresh = gather(round.space.nodeCount + u, 0);
      if (fresh > 0) introducer.introduce(members, 0, fresh, gather(u, fresh));
    }
  };
});

/** Returns what runs a round. */
export function descentRounds(
  { space, pool, order }: Omit<Round, 'guests'>,
  sampleRate: number,
  context: KernelContext,
): (seed: number) => void {
  const { nodeCount } = space;
  const sample = sampleSize(pool.width, sampleRate);
  const guests = {
    sample,
    nodes: sharedUint32(4 * sample * nodeCount),
    ownCounts: sharedUint32(2 * nodeCount),
    counts: sharedUint32(2 * nodeCount),
    seeds: sharedInt32(1),
  };
  const own = context.loop(inviteOwn, { space, pool, guests, order });
  const back = context.loop(inviteBack, guests);
  const join = context.loop(introduceGuests, { space, pool, guests, order });
  return (seed) => {
    own(0, nodeCount);
    guests.seeds[0] = seed;
    back(0, 2, 1);
    join(0, order.length, 256);
  };
}
