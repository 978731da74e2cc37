import { AppError, NotFoundError, parseManifest } from '@graph-olap/domain';
import { ObjectStore } from '@graph-olap/storage';
import type { OpenObject } from '@graph-olap/storage';
import { Injectable } from '@nestjs/common';
import { SnapshotFiles } from '../snapshots/snapshot-files.js';
import { InstanceRepository } from './instance.repository.js';

/** Lets a wrapper that has no access to the store read its own snapshot, and nothing else. */
@Injectable()
export class WrapperFilesService {
  constructor(
    private readonly instances: InstanceRepository,
    private readonly files: SnapshotFiles,
    private readonly store: ObjectStore,
  ) {}

  async open(instanceId: number, key: string): Promise<OpenObject> {
    const instance = await this.instances.find(instanceId);
    if (!instance || instance.status === 'failed' || instance.status === 'stopping') {
      throw new NotFoundError('instance', instanceId);
    }
    const manifestKey = this.files.manifestKey({ ...instance, id: instance.snapshot_id });
    if (key !== manifestKey && !(await this.isListed(key, manifestKey))) {
      const message = `Instance ${instanceId} may read only the files of its own snapshot.`;
      throw new AppError('PERMISSION_DENIED', message);
    }
    const object = await this.store.open(key);
    if (!object) throw new NotFoundError('file', key);
    return object;
  }

  /** Keys are compared whole, so no spelling of a path can reach another object. */
  private async isListed(key: string, manifestKey: string): Promise<boolean> {
    const text = await this.store.read(manifestKey);
    if (text === undefined) throw new NotFoundError('file', manifestKey);
    return parseManifest(text).tables.some(({ files }) => files.some((file) => file.key === key));
  }
}
