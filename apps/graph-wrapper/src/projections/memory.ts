import { ValidationError } from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import { GraphEngine } from '../engine/graph-engine.js';
import { resourcesFor } from '../engine/sizing.js';
import { Instance } from '../instance/instance.js';
import { Projections } from './projections.js';

@Injectable()
export class Memory {
  constructor(
    private readonly instance: Instance,
    private readonly engine: GraphEngine,
    private readonly projections: Projections,
  ) {}

  freeBytes(): number {
    const { memoryBytes, poolBytes } = resourcesFor(this.instance.assigned());
    const inUse = process.memoryUsage.rss() + this.engine.memoryBytes();
    // What lies beside the engine's pool is set aside for this, whatever has yet to be collected.
    const setAside = memoryBytes - poolBytes - this.projections.heldBytes();
    return Math.max(memoryBytes - inUse, setAside, 0);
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
}
