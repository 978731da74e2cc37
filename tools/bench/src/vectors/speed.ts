import type { KernelPool, Outcome } from '@graph-olap/algorithms';
import { chosen, readOptions, wholeNumber } from '../algorithms/options.js';
import type { Flags, Options } from '../algorithms/options.js';
import { NEVER, settle, startPool } from '../algorithms/ours.js';
import { Peer, PeerFailure, saveEdges } from '../algorithms/peer.js';
import { Scoreboard } from '../algorithms/scoreboard.js';
import { fastest, MOST_RUNS, timesOf } from '../algorithms/timing.js';
import { withFolder } from '../with-stack.js';
import type { Entry, Ground, VectorContest } from './contest.js';
import { EMBEDDING_CONTESTS } from './embeddings.js';
import { NEIGHBOURHOOD_CONTESTS } from './neighbourhoods.js';
import { plant } from './planted.js';

const CONTESTS: VectorContest[] = [...EMBEDDING_CONTESTS, ...NEIGHBOURHOOD_CONTESTS];
const PROGRAM = { script: 'vector_peer.py', requirements: 'vector-requirements.txt' };
const DEFAULT_LIMIT = '900';

export async function vectorSpeed(flags: Flags): Promise<void> {
  const kernels = CONTESTS.map(({ kernel }) => kernel);
  const known = CONTESTS.map(({ peer }) => peer);
  const peers = flags.peers === 'none' ? [] : chosen('peers', flags.peers, known);
  const options = readOptions({ limit: DEFAULT_LIMIT, ...flags, peers: 'none' }, kernels);
  const sizes = String(flags.nodes)
    .split(',')
    .map((text) => wholeNumber('nodes', text, 1000, 2_000_000));
  console.log(
    `  ${options.threads} threads; ${options.clock} seconds, the least of up to ${MOST_RUNS} runs. ` +
      'A ratio is their time over ours: above 1, we are faster.',
  );

  const pool = startPool(options.threads);
  await settle(pool);
  for (const nodeCount of sizes) {
    const planted = plant(nodeCount);
    console.log(`\n  Planted: ${nodeCount} nodes, ${planted.edges.sources.length} edges`);
    await withFolder(async ({ path }) => {
      const ground = { planted, pool, folder: saveEdges(path, planted.edges, 'undirected') };
      for (const contest of CONTESTS.filter(({ kernel }) => options.kernels.includes(kernel))) {
        await hold(contest, ground, options, peers.includes(contest.peer));
      }
    });
  }
  await pool.close();
}

async function hold(
  contest: VectorContest,
  ground: Ground,
  options: Options,
  hasPeer: boolean,
): Promise<void> {
  const scoreboard = new Scoreboard();
  const entry = await contest.prepare(ground);
  const ours = await runOurs(entry, ground.pool, options);
  scoreboard.ours(contest.kernel, ours.seconds, ours.quality);
  if (!hasPeer) return;

  const settings = {
    ...entry.job.inputs.values,
    ...entry.settings,
    node_count: ground.planted.graph.nodeCount,
    threads: options.threads,
  };
  const peer = new Peer(contest.kernel, ground.folder, settings, PROGRAM);
  try {
    const seconds = await fastest(() => peer.run(contest.kernel, options.limit), options);
    if (seconds === Infinity) scoreboard.overLimit(contest.peer, options.limit);
    else scoreboard.theirs(contest.peer, seconds, entry.judgeTheirs(peer.answer()));
  } catch (error) {
    if (!(error instanceof PeerFailure)) throw error;
    scoreboard.absent(contest.peer, error.message);
  } finally {
    await peer.stop();
  }
}

async function runOurs(
  entry: Entry,
  pool: KernelPool,
  options: Options,
): Promise<{ seconds: number; quality: string }> {
  let outcome: Outcome = {};
  const seconds = await fastest(async () => {
    const times = await timesOf(async () => {
      outcome = await pool.run(entry.job, NEVER);
    });
    await settle(pool);
    return times;
  }, options);
  return { seconds, quality: entry.judgeOurs(outcome) };
}
