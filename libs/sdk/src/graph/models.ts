import type * as dto from '../contract.js';
import type { CallOptions, InstanceApi } from '../http/routes.js';

/** The models that the `…_train` algorithms have made on an instance. */
export class Models {
  constructor(private readonly api: InstanceApi) {}

  async list(options?: CallOptions): Promise<dto.TrainedModel[]> {
    return (await this.api.call('GET /models', options)).models;
  }

  get(name: string, options?: CallOptions): Promise<dto.TrainedModel> {
    return this.api.call('GET /models/{name}', { ...options, path: [name] });
  }

  delete(name: string, options?: CallOptions): Promise<dto.DeletedModel> {
    return this.api.call('DELETE /models/{name}', { ...options, path: [name] });
  }
}
