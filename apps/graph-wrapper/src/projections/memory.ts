import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { ValidationError } from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import { Kernels } from '../algorithms/kernels.js';
import { GraphEngine } from '../engine/graph-engine.js';
import { resourcesFor } from '../engine/sizing.js';
import { Instance } from '../instance/instance.js';
import { Projections } from './projections.js';
import type { Selection } from './selection.js';

/** For the wrapper and its engine at rest, kept rows, and queries beside the run. */
const RESERVED_BYTES = 512 * 2 ** 20;

/** Caches do not count as used, since `makeRoom` gives them up. */
@Injectable()
export class Memory {
  constructor(
    private readonly instance: Instance,
    private readonly engine: GraphEngine,
    private readonly kernels: Kernels,
    private readonly projections: Projections,
  ) {}

  freeBytes(): number {
    const heldBytes = this.projections.heldBytes() + (this.engine.heldBytes?.() ?? 0);
    return Math.max(this.totalBytes() - RESERVED_BYTES - heldBytes, 0);
  }

  require(neededBytes: number, purpose: string): void {
    const freeBytes = this.freeBytes();
    if (neededBytes <= freeBytes) return;
    const megabytes = (bytes: number): number => Math.ceil(bytes / 2 ** 20);
    throw new ValidationError(
      `${purpose} needs about ${megabytes(neededBytes)} MB, and the instance has ` +
        `${megabytes(freeBytes)} MB free. Raise its memory_gb, delete named graphs, or ask for less.`,
      { estimated_bytes: neededBytes, free_bytes: freeBytes },
    );
  }

  /** For the holder of the lock. The engine's cache goes last, since running queries start over. */
  async makeRoom(neededBytes: number, wanted?: Selection): Promise<void> {
    if (this.hasRoom(neededBytes)) return;
    this.projections.dropCachedExcept(wanted);
    await this.kernels.close();
    collectGarbage();
    const engineCouldHelp = this.engine.memoryBytes() > RESERVED_BYTES;
    if (!this.hasRoom(neededBytes) && engineCouldHelp) await this.engine.releaseMemory();
  }

  private hasRoom(neededBytes: number): boolean {
    const inUse = process.memoryUsage.rss() + this.engine.memoryBytes();
    return inUse + neededBytes <= this.totalBytes();
  }

  private totalBytes(): number {
    return resourcesFor(this.instance.assigned()).memoryBytes;
  }
}

/** Shared arrays are freed only by a full collection, which an idle heap may never start. */
function collectGarbage(): void {
  setFlagsFromString('--expose-gc');
  runInNewContext('gc')();
}
