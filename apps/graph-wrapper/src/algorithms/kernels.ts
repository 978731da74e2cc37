import { KernelPool } from '@graph-olap/algorithms';
import { Injectable } from '@nestjs/common';
import { resourcesFor } from '../engine/sizing.js';
import { Instance } from '../instance/instance.js';

/** The instance's pool of algorithm threads. */
@Injectable()
export class Kernels {
  private current?: KernelPool;

  constructor(private readonly instance: Instance) {}

  threads(): number {
    return resourcesFor(this.instance.assigned()).threads;
  }

  /** Only the holder of the lock asks, so the pool that a resize has outdated is idle by now. */
  async pool(): Promise<KernelPool> {
    if (this.current?.threads !== this.threads()) {
      await this.close();
      this.current = new KernelPool(new URL('./kernel.js', import.meta.url), this.threads());
    }
    return this.current;
  }

  /** Frees what the threads hold. The next run starts new ones. */
  async close(): Promise<void> {
    await this.current?.close();
  }
}
