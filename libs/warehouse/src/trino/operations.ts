type Work<T> = (signal: AbortSignal) => Promise<T>;

/** Work under way, so that closing can cancel its queries and leave none on the cluster. */
export class Operations {
  private readonly running = new Map<AbortController, Promise<unknown>>();
  private isClosed = false;

  async until<T>(signal: AbortSignal, work: Work<T>): Promise<T> {
    if (this.isClosed) throw new Error('The warehouse is closed.');
    signal.throwIfAborted();
    const controller = new AbortController();
    const abort = (): void => controller.abort(signal.reason);
    signal.addEventListener('abort', abort);
    try {
      const result = work(controller.signal);
      this.running.set(controller, result);
      return await result;
    } finally {
      this.running.delete(controller);
      signal.removeEventListener('abort', abort);
    }
  }

  async within<T>(ms: number, work: Work<T>): Promise<T> {
    const deadline = new AbortController();
    const late = `Trino did not finish in ${ms / 1000} s (GRAPH_OLAP_TRINO_METADATA_SECONDS).`;
    const timer = setTimeout(() => deadline.abort(new Error(late)), ms);
    try {
      return await this.until(deadline.signal, work);
    } finally {
      clearTimeout(timer);
    }
  }

  async close(): Promise<void> {
    this.isClosed = true;
    for (const controller of this.running.keys()) {
      controller.abort(new Error('The warehouse is closed.'));
    }
    await Promise.allSettled(this.running.values());
  }
}
