import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { TrainedModel } from '@graph-olap/algorithms';
import type { TrainedModelDto } from '@graph-olap/contracts';
import { AppError, NotFoundError } from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import { Settings } from '../settings.js';
import type { ClassType } from './classes.js';

export interface StoredModel {
  description: TrainedModelDto;
  model: TrainedModel;
  classType?: ClassType;
}

export const MODELS_FOLDER = 'models';

const EXTENSION = '.json';
const FORMAT_VERSION = 1;

/** A file for each model, beside the graph, so that it lasts as long as the instance's disk. */
@Injectable()
export class ModelFiles {
  private readonly folder: string;

  constructor(settings: Settings) {
    this.folder = join(settings.graphFolder, MODELS_FOLDER);
  }

  has(name: string): boolean {
    return existsSync(this.fileOf(name));
  }

  async read(name: string): Promise<StoredModel> {
    const stored = await readStored(this.fileOf(name));
    if (!stored) throw new NotFoundError('model', name);
    return stored;
  }

  async count(): Promise<number> {
    return (await this.files()).length;
  }

  async descriptions(): Promise<TrainedModelDto[]> {
    const found: TrainedModelDto[] = [];
    for (const file of await this.files()) {
      const stored = await readStored(join(this.folder, file));
      if (stored) found.push(stored.description);
    }
    return found;
  }

  /** For the holder of the lock. The rename is what makes it count. */
  async save(stored: StoredModel): Promise<void> {
    await mkdir(this.folder, { recursive: true });
    const draft = join(this.folder, 'draft');
    await writeFile(draft, JSON.stringify({ formatVersion: FORMAT_VERSION, ...stored }), {
      flush: true,
    });
    await rename(draft, this.fileOf(stored.description.name));
  }

  async delete(name: string): Promise<void> {
    if (!this.has(name)) throw new NotFoundError('model', name);
    await rm(this.fileOf(name), { force: true });
  }

  private async files(): Promise<string[]> {
    const names = existsSync(this.folder) ? await readdir(this.folder) : [];
    return names.filter((name) => name.endsWith(EXTENSION));
  }

  private fileOf(name: string): string {
    return join(this.folder, createHash('sha256').update(name).digest('hex') + EXTENSION);
  }
}

async function readStored(file: string): Promise<StoredModel | undefined> {
  try {
    const { formatVersion = 1, ...stored } = JSON.parse(await readFile(file, 'utf8'));
    if (formatVersion === FORMAT_VERSION) return stored;
    throw new AppError(
      'INVALID_STATE',
      `The model ${stored.description?.name} has format version ${formatVersion}, and this ` +
        `release reads version ${FORMAT_VERSION}. Upgrade Graph OLAP, or delete the model.`,
    );
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    throw error;
  }
}
