import { receiveMessageOnPort } from 'node:worker_threads';
import type { MessagePort } from 'node:worker_threads';
import { Board } from './board.js';
import { chunkSize, runChunks } from './context.js';
import type { ParallelLoop } from './context.js';
import { toError } from './messages.js';
import type { HelperMessage, ThreadSetup } from './messages.js';
import type { Task } from './task.js';

/** The lead thread's side of parallel loops. */
export class Team {
  private readonly board: Board;
  private readonly helpers: MessagePort[];
  private loops = 0;

  constructor({ board, ports }: ThreadSetup) {
    this.board = new Board(board);
    this.helpers = ports;
  }

  get threads(): number {
    return this.helpers.length + 1;
  }

  loop<Args>(task: Task<Args>, args: Args): ParallelLoop {
    const loop = this.loops++;
    const body = task.open(args, 0);
    let isAnnounced = false;
    return (start, end, grain) => {
      const size = chunkSize(end - start, grain);
      if (this.threads === 1 || end - start <= size) return runChunks(body, start, end, size);
      if (!isAnnounced) this.tell({ loop, task: task.name, args });
      isAnnounced = true;

      const errors: unknown[] = [];
      this.board.post(loop, start, end, size);
      this.board.work(
        () => body,
        (error) => errors.push(error),
      );
      const total = this.board.total();
      if (Number.isNaN(total)) errors.push(...this.helpersErrors());
      if (errors.length > 0) throw errors[0];
      return total;
    };
  }

  /** Has the helpers let go of the arrays of every loop so far. */
  release(): void {
    this.tell('release');
    this.board.ring();
  }

  private tell(message: HelperMessage): void {
    for (const helper of this.helpers) helper.postMessage(message);
  }

  private helpersErrors(): unknown[] {
    const errors: unknown[] = [];
    for (const helper of this.helpers) {
      for (let mail; (mail = receiveMessageOnPort(helper));) errors.push(toError(mail.message));
    }
    return errors;
  }
}
