import type { DeletedModelDto, TrainedModelDto, TrainedModelListDto } from '@graph-olap/contracts';
import type { Actor } from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import { Instance } from '../instance/instance.js';
import { ModelFiles } from './model-files.js';

@Injectable()
export class ModelsService {
  constructor(
    private readonly instance: Instance,
    private readonly files: ModelFiles,
  ) {}

  async list(): Promise<TrainedModelListDto> {
    const models = await this.files.descriptions();
    models.sort((a, b) => Date.parse(a.created_at) - Date.parse(b.created_at));
    return { models, total_count: models.length };
  }

  async read(name: string): Promise<TrainedModelDto> {
    return (await this.files.read(name)).description;
  }

  /** A run that has already read the model goes on with its copy. */
  async delete(caller: Actor, name: string): Promise<DeletedModelDto> {
    this.instance.requireOwnerOrAdmin(caller);
    await this.files.delete(name);
    return { status: 'deleted', name };
  }
}
