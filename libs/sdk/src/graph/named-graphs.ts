import type * as dto from '../contract.js';
import type { CallOptions, InstanceApi } from '../http/routes.js';
import { DEFAULT_RUN_MS } from './algorithms.js';

/** Projections that stay in memory for algorithms to share. */
export class NamedGraphs {
  constructor(private readonly api: InstanceApi) {}

  create(body: dto.CreateGraph, options?: CallOptions): Promise<dto.NamedGraph> {
    const worksForMs = body.timeout_ms ?? DEFAULT_RUN_MS;
    return this.api.call('POST /graphs', { ...options, body, worksForMs });
  }

  estimate(body: dto.GraphDefinition = {}, options?: CallOptions): Promise<dto.GraphEstimate> {
    return this.api.call('POST /graphs/estimate', { ...options, body, isRepeatable: true });
  }

  async list(options?: CallOptions): Promise<dto.NamedGraph[]> {
    return (await this.api.call('GET /graphs', options)).graphs;
  }

  get(name: string, options?: CallOptions): Promise<dto.NamedGraph> {
    return this.api.call('GET /graphs/{name}', { ...options, path: [name] });
  }

  delete(name: string, options?: CallOptions): Promise<dto.DeletedGraph> {
    return this.api.call('DELETE /graphs/{name}', { ...options, path: [name] });
  }
}
