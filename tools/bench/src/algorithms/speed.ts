import { sampleSources } from '@graph-olap/algorithms';
import type { Graph, KernelPool } from '@graph-olap/algorithms';
import { withFolder } from '../with-stack.js';
import { CONTESTS, RULES, SAMPLE } from './contests.js';
import type { Contest, PeerName } from './contests.js';
import { busiestNode, FORMS, GENERATORS, project, withoutDirection } from './graphs.js';
import type { EdgeList, Form } from './graphs.js';
import { readOptions } from './options.js';
import type { Flags, Options } from './options.js';
import { jobOf, NEVER, settle, startPool } from './ours.js';
import { Peer, PeerFailure, saveEdges } from './peer.js';
import type { Times } from './peer.js';
import { Scoreboard } from './scoreboard.js';
import { fastest, MOST_RUNS, timesOf } from './timing.js';

interface Arena {
  options: Options;
  pool: KernelPool;
  scoreboard: Scoreboard;
}

interface Field {
  graph: Graph;
  source: number;
  peers: Peer<PeerName>[];
}

export async function algorithmSpeed(flags: Flags): Promise<void> {
  const options = readOptions(
    flags,
    CONTESTS.map(({ kernel }) => kernel),
  );
  const arena = { options, pool: startPool(options.threads), scoreboard: new Scoreboard() };
  await settle(arena.pool);
  console.log(
    `  ${options.threads} threads; ${options.clock} seconds, the least of up to ${MOST_RUNS} runs. ` +
      'A ratio is their time over ours: above 1, we are faster.',
  );
  for (const name of options.graphs) {
    const edges = GENERATORS[name](options.scale);
    console.log(`\n  ${name}: ${edges.nodeCount} nodes, ${edges.sources.length} directed edges`);
    for (const form of FORMS) await holdContests(arena, edges, form);
  }
  arena.scoreboard.printMeans();
  await arena.pool.close();
}

/** All those on one form of the graph, which each library builds once, outside the clock. */
async function holdContests(arena: Arena, directed: EdgeList, form: Form): Promise<void> {
  const { kernels, threads } = arena.options;
  const contests = CONTESTS.filter((one) => one.form === form && kernels.includes(one.kernel));
  if (contests.length === 0) return;
  const edges = form === 'undirected' ? withoutDirection(directed) : directed;
  const graph = project(edges, form);
  const source = busiestNode(graph);
  const samples = [...sampleSources(graph.nodeCount, SAMPLE.sample_size, SAMPLE.seed)];
  const job = { ...RULES, node_count: graph.nodeCount, threads, source, samples };
  await withFolder(async ({ path }) => {
    const folder = saveEdges(path, edges, form);
    const peers = arena.options.peers.map((name) => new Peer(name, folder, job));
    try {
      for (const contest of contests) await hold(arena, contest, { graph, source, peers });
    } finally {
      await Promise.all(peers.map((peer) => peer.stop()));
    }
  });
}

async function hold(arena: Arena, contest: Contest, field: Field): Promise<void> {
  const { options, pool, scoreboard } = arena;
  const { graph, source, peers } = field;
  const job = jobOf(contest.kernel, graph, contest.parameters(source));
  let values: Float64Array | Uint32Array = new Float64Array();
  const runOurs = async (): Promise<Times> => {
    const times = await timesOf(async () => {
      values = (await pool.run(job, NEVER)).values ?? values;
    });
    await settle(pool);
    return times;
  };
  scoreboard.ours(contest.kernel, await fastest(runOurs, options));

  const setting = { graph, sampleSize: SAMPLE.sample_size };
  for (const peer of peers) {
    await challenge(arena, contest, peer, (answer) =>
      contest.compare(values, answer, { ...setting, peer: peer.name }),
    );
  }
}

async function challenge(
  { options, scoreboard }: Arena,
  { kernel, isInKuzu }: Contest,
  peer: Peer<PeerName>,
  compare: (answer: Float64Array) => string,
): Promise<void> {
  if (peer.name === 'kuzu' && !isInKuzu) return scoreboard.absent(peer.name, 'lacks this kernel');
  try {
    const seconds = await fastest(() => peer.run(kernel, options.limit), options);
    if (seconds === Infinity) scoreboard.overLimit(peer.name, options.limit);
    else scoreboard.theirs(peer.name, seconds, compare(peer.answer()));
  } catch (error) {
    if (!(error instanceof PeerFailure)) throw error;
    scoreboard.absent(peer.name, error.message);
  }
}
