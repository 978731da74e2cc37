export type Work<T> = (signal: AbortSignal) => Promise<T>;

/** Work under way, so that closing a warehouse can cancel its queries and wait for them. */
export class Operations {
  private readonly running = new Map<AbortController, Promise<unknown>>();
  private isClosed = false;

  async until<T>(signal: AbortSignal | undefined, work: Work<T>): Promise<T> {
    if (this.isClosed) throw new Error('The warehouse is closed.');
    signal?.throwIfAborted();
    const controller = new AbortController();
    const abort = (): void => controller.abort(signal?.reason);
    signal?.addEventListener('abort', abort);
    try {
      const result = work(controller.signal);
      this.running.set(controller, result);
      return await result;
    } finally {
      this.running.delete(controller);
      signal?.removeEventListener('abort', abort);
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
