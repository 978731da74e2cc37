import type * as dto from '../contract.js';
import type { CallOptions, ControlPlane, CreateOptions, Filter } from '../http/routes.js';
import type { Pages } from '../pages.js';
import type { ParquetDownload } from '../parquet-download.js';

export const DEFAULT_QUERY_MS = 60_000;
/** How long the server allows for putting the file in its store. */
const STORING_MS = 1_800_000;

/** What a result is called, and how long it lives. */
export type ResultDetails = Pick<dto.SaveResult, 'name' | 'description' | keyof dto.Lifecycle>;

/** Rows kept as Parquet, which outlive their instance. */
export class SavedResults {
  constructor(private readonly api: ControlPlane) {}

  /** A connection's `saveQuery` and `algo.save` are the short ways. */
  create(body: dto.SaveResult, options?: CreateOptions): Promise<dto.SavedResult> {
    const worksForMs = (body.timeout_ms ?? DEFAULT_QUERY_MS) + STORING_MS;
    return this.api.call('POST /api/results', { ...options, body, creates: true, worksForMs });
  }

  list(filter?: Filter<'GET /api/results'>, options?: CallOptions): Pages<dto.SavedResult> {
    return this.api.pages('GET /api/results', { ...options, query: filter });
  }

  get(id: number, options?: CallOptions): Promise<dto.SavedResult> {
    return this.api.call('GET /api/results/{id}', { ...options, path: [id] });
  }

  download(id: number, options?: CallOptions): Promise<ParquetDownload> {
    return this.api.parquet('GET /api/results/{id}/download', { ...options, path: [id] });
  }

  update(id: number, body: dto.Rename, options?: CallOptions): Promise<dto.SavedResult> {
    return this.api.call('PUT /api/results/{id}', { ...options, path: [id], body });
  }

  setLifecycle(id: number, body: dto.Lifecycle, options?: CallOptions): Promise<dto.SavedResult> {
    return this.api.call('PUT /api/results/{id}/lifecycle', { ...options, path: [id], body });
  }

  delete(id: number, options?: CallOptions): Promise<void> {
    return this.api.call('DELETE /api/results/{id}', { ...options, path: [id] });
  }
}
