import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { parentPort, receiveMessageOnPort, workerData } from 'node:worker_threads';
import type { Outcome } from '../algorithm.js';
import { buildCsr } from '../csr.js';
import { findAlgorithm } from '../registry.js';
import { Board } from './board.js';
import { toFailure } from './messages.js';
import type { HelperMessage, KernelJob, Reply, Request, ThreadSetup } from './messages.js';
import { findTask } from './task.js';
import type { LoopBody } from './task.js';
import { Team } from './team.js';

/** The whole program of each thread of a KernelPool. */
export function serveKernels(): void {
  const setup = workerData as ThreadSetup;
  // A shared array is freed once every thread has collected it, and an idle thread never would.
  setFlagsFromString('--expose-gc');
  const collectGarbage: () => void = runInNewContext('gc');
  if (setup.thread === 0) lead(new Team(setup), collectGarbage);
  else help(setup, collectGarbage);
}

/** Nodes and edges handled between collections. One costs far more than a run on a small graph. */
const COLLECT_AFTER = 200_000;

function lead(team: Team, collectGarbage: () => void): void {
  let handled = 0;
  parentPort?.on('message', (request: Request) => {
    parentPort?.postMessage(answer(request, team, collectGarbage));
    handled += sizeOf(request);
    if (handled < COLLECT_AFTER) return;
    handled = 0;
    team.release();
    setImmediate(collectGarbage);
  });
}

function sizeOf(request: Request): number {
  const { nodeCount } = 'job' in request ? request.job.graph : request.source;
  const blocks = 'job' in request ? [request.job.graph] : request.source.blocks;
  return blocks.reduce((size, { targets }) => size + targets.length, nodeCount);
}

function answer(request: Request, team: Team, collect: () => void): Reply {
  try {
    return {
      result: 'job' in request ? run(request.job, team, collect) : buildCsr(request.source),
    };
  } catch (error) {
    return { failure: toFailure(error) };
  }
}

function run(job: KernelJob, team: Team, collect: () => void): Outcome {
  const { algorithm, graph, inputs, progress } = job;
  return findAlgorithm(algorithm).run(graph, inputs, {
    threads: team.threads,
    progress: (done) => Atomics.store(progress, 0, Math.floor(100 * done)),
    loop: (task, args) => team.loop(task, args),
    release() {
      team.release();
      collect();
    },
  });
}

function help({ thread, board: memory, ports: [port] }: ThreadSetup, collect: () => void): void {
  const board = new Board(memory);
  const loops = new Map<number, { task: string; args: unknown; body?: LoopBody }>();

  function readMail(): void {
    for (let mail; (mail = receiveMessageOnPort(port));) {
      const message: HelperMessage = mail.message;
      if (message === 'release') {
        loops.clear();
        collect();
      } else loops.set(message.loop, message);
    }
  }

  function bodyOf(id: number): LoopBody {
    if (!loops.has(id)) readMail();
    const loop = loops.get(id);
    if (!loop) throw new Error(`Loop ${id} was posted before it was announced.`);
    return (loop.body ??= findTask(loop.task).open(loop.args, thread));
  }

  board.onEachRing(() => {
    readMail();
    board.work(bodyOf, (error) => port.postMessage(toFailure(error)));
  });
}
