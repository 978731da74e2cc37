import { lstat, readdir } from 'node:fs/promises';
import { join } from 'node:path';
import type {
  GraphSchemaDto,
  InstanceSizeDto,
  WrapperHealthDto,
  WrapperStatusDto,
  WrapperUsage,
} from '@graph-olap/contracts';
import { Injectable } from '@nestjs/common';
import { Executions } from '../algorithms/executions.js';
import { GraphEngine } from '../engine/graph-engine.js';
import { formatValueType } from '../engine/value-type.js';
import { Instance } from '../instance/instance.js';
import { namesOf, tablesOf, totalRows } from '../loading/loaded-graph.js';
import { Settings } from '../settings.js';

@Injectable()
export class StatusService {
  constructor(
    private readonly settings: Settings,
    private readonly instance: Instance,
    private readonly engine: GraphEngine,
    private readonly executions: Executions,
  ) {}

  health(): WrapperHealthDto {
    return { status: 'healthy', timestamp: new Date().toISOString() };
  }

  readiness(): WrapperHealthDto {
    this.instance.loaded();
    return this.health();
  }

  async status(): Promise<WrapperStatusDto> {
    const { memory_usage_bytes, disk_usage_bytes } = await this.usage();
    const { status, assignment, graph, startedAt } = this.instance;
    const [nodes, edges] = [tablesOf(graph, 'node'), tablesOf(graph, 'edge')];
    return {
      status,
      ready: graph !== undefined,
      instance_id: String(this.settings.instanceId),
      snapshot_id: String(assignment?.snapshot_id ?? ''),
      mapping_id: String(assignment?.mapping_id ?? ''),
      owner_id: assignment?.owner_username ?? '',
      started_at: startedAt.toISOString(),
      uptime_seconds: Math.floor((Date.now() - startedAt.getTime()) / 1000),
      node_count: graph ? totalRows(nodes) : null,
      edge_count: graph ? totalRows(edges) : null,
      node_tables: namesOf(nodes),
      edge_tables: namesOf(edges),
      memory_usage_bytes,
      disk_usage_bytes,
      lock: this.executions.lock(),
    };
  }

  async schema(): Promise<GraphSchemaDto> {
    const graph = this.instance.loaded();
    const [nodes, edges] = [tablesOf(graph, 'node'), tablesOf(graph, 'edge')];
    const properties = await this.engine.properties();
    const typesOf = (table: string): Record<string, string> =>
      Object.fromEntries(
        properties.get(table)?.map((p) => [p.name, formatValueType(p.heldAs ?? p.type)]) ?? [],
      );
    return {
      node_tables: nodes.map(({ name, columns: [key], rowCount }) => ({
        label: name,
        primary_key: key.name,
        primary_key_type: typesOf(name)[key.name],
        properties: typesOf(name),
        node_count: rowCount,
      })),
      edge_tables: edges.map(({ name, ends, rowCount }) => ({
        type: name,
        from_node: ends?.from ?? '',
        to_node: ends?.to ?? '',
        properties: typesOf(name),
        edge_count: rowCount,
      })),
      total_nodes: totalRows(nodes),
      total_edges: totalRows(edges),
    };
  }

  async usage(): Promise<WrapperUsage> {
    return {
      memory_usage_bytes: process.memoryUsage.rss() + this.engine.memoryBytes(),
      disk_usage_bytes: await folderBytes(this.settings.instanceFolder),
      busy: this.executions.lock().locked,
    };
  }

  /** Returns the threads that the engine now gives a query. */
  async resize({ cpu_cores, memory_gb }: InstanceSizeDto): Promise<number> {
    this.instance.loaded();
    await this.engine.resize({ cpu_cores, memory_gb });
    this.instance.assignment = { ...this.instance.assigned(), cpu_cores, memory_gb };
    return this.engine.threads();
  }
}

/** Files come and go while they are counted; one that has gone counts as nothing. */
async function folderBytes(folder: string): Promise<number> {
  const names = await readdir(folder, { recursive: true }).catch(() => []);
  const stats = await Promise.all(names.map((name) => lstat(join(folder, name)).catch(() => null)));
  return stats.reduce((sum, file) => sum + (file?.isFile() ? file.size : 0), 0);
}
