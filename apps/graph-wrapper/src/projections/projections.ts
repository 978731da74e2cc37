import { graphBytes } from '@graph-olap/algorithms';
import { NotFoundError, sameName } from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import { resourcesFor } from '../engine/sizing.js';
import { Instance } from '../instance/instance.js';
import { BoundedCache } from './bounded-cache.js';
import { HeldProperties } from './held-properties.js';
import type { SelectedLabel } from './node-numbers.js';
import { Projector } from './projector.js';
import type { Projection } from './projector.js';
import { selectionKey } from './selection.js';
import type { Selection } from './selection.js';
import { bytesOf, sizeOf } from './size.js';

export interface NamedGraph extends Projection {
  name: string;
  query?: string;
  /** Whether its maker chose the orientation. */
  isOriented: boolean;
  properties: HeldProperties;
  createdBy: string;
  createdAt: Date;
}

/** Of the instance's memory, for projections that nobody has named. */
const CACHE_SHARE = 1 / 8;

/** The projections in memory. Only edges that an algorithm wrote can go stale. */
@Injectable()
export class Projections {
  readonly named = new Map<string, NamedGraph>();

  private readonly cache = new BoundedCache<Projection>(
    () => resourcesFor(this.instance.assigned()).memoryBytes * CACHE_SHARE,
  );
  /** What `mutate` runs without a named graph have left, by their labels. */
  private readonly unnamedProperties = new Map<string, HeldProperties>();

  constructor(
    private readonly instance: Instance,
    private readonly projector: Projector,
  ) {}

  find(name: string): NamedGraph {
    const graph = this.named.get(name);
    if (!graph) throw new NotFoundError('graph', name);
    return graph;
  }

  cached(selection: Selection): Projection | undefined {
    return this.cache.get(selectionKey(selection));
  }

  async implicit(selection: Selection, signal: AbortSignal): Promise<Projection> {
    const cached = this.cached(selection);
    if (cached) return cached;
    this.cache.makeRoom(graphBytes(sizeOf(selection)));
    const projection = await this.projector.fromTables(selection, signal);
    this.cache.set(selectionKey(selection), projection, bytesOf(projection.graph));
    return projection;
  }

  dropCachedExcept(selection?: Selection): void {
    this.cache.dropExcept(selection && selectionKey(selection));
  }

  dropCachedWith(edgeType: string): void {
    this.cache.dropWhere(({ selection }) =>
      selection.edges.some(({ table }) => sameName(table.name, edgeType)),
    );
  }

  propertiesOn(labels: SelectedLabel[]): HeldProperties {
    const key = JSON.stringify(labels.map(({ name }) => name));
    const properties = this.unnamedProperties.get(key) ?? new HeldProperties();
    this.unnamedProperties.set(key, properties);
    return properties;
  }

  /** After a write, so that an older result of that name does not hide the new one. */
  forgetUnnamed(property: string, written: SelectedLabel[]): void {
    for (const [key, properties] of this.unnamedProperties) {
      const labels: string[] = JSON.parse(key);
      if (written.some(({ name }) => labels.includes(name))) properties.delete(property);
    }
  }

  /** What cannot be given up to make room. */
  heldBytes(): number {
    const sizes = [
      ...[...this.named.values()].map(
        ({ graph, properties }) => bytesOf(graph) + properties.bytes(),
      ),
      ...[...this.unnamedProperties.values()].map((properties) => properties.bytes()),
    ];
    return sizes.reduce((sum, bytes) => sum + bytes, 0);
  }
}
