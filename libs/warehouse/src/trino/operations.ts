import { Operations } from '../operations.js';
import type { Work } from '../operations.js';

export class TrinoOperations extends Operations {
  /** For requests about metadata, which have a deadline of their own. */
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
}
