/** What the workers of either queue tell the benchmark. */
export interface Observer {
  /** A worker has the job in hand. */
  began(id: string): void;
  finished(): void;
}

export interface Workers {
  /** Rejects if a worker meets an error. */
  ended: Promise<unknown>;
  stop(): Promise<void>;
}

export interface Contestant {
  name: string;
  /** Each worker takes one job at a time. */
  startWorkers(count: number, observer: Observer): Promise<Workers>;
  /** In one statement. */
  enqueue(jobs: number): Promise<void>;
  /** Fails unless the database shows every job as done. */
  checkDrained(): Promise<void>;
  close(): Promise<void>;
}
