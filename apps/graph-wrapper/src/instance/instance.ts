import type { Assignment, GraphStatus } from '@graph-olap/contracts';
import { requireOwnerOrAdmin, UnavailableError } from '@graph-olap/domain';
import type { Actor } from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import type { LoadedGraph } from '../loading/loaded-graph.js';

/** What this wrapper knows of its instance so far. */
@Injectable()
export class Instance {
  readonly startedAt = new Date();
  assignment?: Assignment;
  graph?: LoadedGraph;

  get status(): GraphStatus {
    if (this.graph) return 'running';
    return this.assignment ? 'loading' : 'starting';
  }

  assigned(): Assignment {
    return this.assignment ?? this.notLoaded();
  }

  loaded(): LoadedGraph {
    return this.graph ?? this.notLoaded();
  }

  requireOwnerOrAdmin(caller: Actor): void {
    const { instance_id, owner_username } = this.assigned();
    requireOwnerOrAdmin(caller, { type: 'instance', id: instance_id, owner: owner_username });
  }

  private notLoaded(): never {
    throw new UnavailableError('The graph is not loaded yet. Wait until the instance is running.', {
      status: this.status,
    });
  }
}
