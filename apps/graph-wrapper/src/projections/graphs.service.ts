import { graphBytes } from '@graph-olap/algorithms';
import { DEFAULT_ALGORITHM_TIMEOUT_MS } from '@graph-olap/contracts';
import type {
  CreateGraphDto,
  DeletedGraphDto,
  GraphDefinitionDto,
  GraphEstimateDto,
  NamedGraphDto,
  NamedGraphListDto,
} from '@graph-olap/contracts';
import { AppError } from '@graph-olap/domain';
import type { Actor } from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import { Executions } from '../algorithms/executions.js';
import { GraphEngine } from '../engine/graph-engine.js';
import { abortable } from '../engine/abortable.js';
import { invalid, refuseFields } from '../http/invalid.js';
import { Instance } from '../instance/instance.js';
import { tablesOf } from '../loading/loaded-graph.js';
import { Settings } from '../settings.js';
import { describeGraph, estimateGraph } from './describe-graph.js';
import { HeldProperties } from './held-properties.js';
import { Memory } from './memory.js';
import { NodeFeatures } from './node-features.js';
import { Projections } from './projections.js';
import { Projector } from './projector.js';
import type { Projection } from './projector.js';
import { LABEL_AND_TYPE_FIELDS, select, weightingOf } from './selection.js';
import type { Selection } from './selection.js';
import { sizeOf } from './size.js';
import { checkWeighting } from './weights.js';

type Build = (signal: AbortSignal) => Promise<Projection>;

const PROJECT = {
  algorithmName: 'project',
  algorithmType: 'native',
  implementation: 'kernel',
} as const;

/** It stands in a URL as it is. */
const GRAPH_NAME = /^[\p{L}\p{N}_][\p{L}\p{N}_.-]*$/u;

@Injectable()
export class GraphsService {
  constructor(
    private readonly settings: Settings,
    private readonly instance: Instance,
    private readonly engine: GraphEngine,
    private readonly executions: Executions,
    private readonly projections: Projections,
    private readonly projector: Projector,
    private readonly features: NodeFeatures,
    private readonly memory: Memory,
  ) {}

  list(): NamedGraphListDto {
    const graphs = [...this.projections.named.values()].map(describeGraph);
    return { graphs, total_count: graphs.length };
  }

  read(name: string): NamedGraphDto {
    return describeGraph(this.projections.find(name));
  }

  /** It is an execution, since it needs the pool: so it has the lock, a time limit and a cancel. */
  async create(caller: Actor, request: CreateGraphDto): Promise<NamedGraphDto> {
    this.instance.requireOwnerOrAdmin(caller);
    const { name } = request;
    const timeoutMs = request.timeout_ms ?? DEFAULT_ALGORITHM_TIMEOUT_MS;
    const build =
      request.query == null
        ? await this.planFromTables(request)
        : this.planFromQuery(request, request.query, timeoutMs);
    this.checkName(name);

    const execution = this.executions.start(
      { ...PROJECT, username: caller.username, timeoutMs, parameters: { graph: name } },
      async ({ signal }) => {
        const projection = await build(signal);
        const properties = await abortable(this.copyProperties(projection, request), signal);
        const origin = { query: request.query ?? undefined, createdBy: caller.username };
        const own = { name, properties, isOriented: request.orientation != null };
        const graph = { ...projection, ...origin, ...own, createdAt: new Date() };
        this.projections.named.set(name, graph);
        return { result: { ...describeGraph(graph) } };
      },
    );
    await execution.completion();
    return this.read(name);
  }

  /** A run that is using the graph keeps it until that run ends. */
  delete(caller: Actor, name: string): DeletedGraphDto {
    this.instance.requireOwnerOrAdmin(caller);
    this.projections.named.delete(this.projections.find(name).name);
    return { status: 'deleted', name };
  }

  async estimate(request: GraphDefinitionDto): Promise<GraphEstimateDto> {
    refuseFields(
      request,
      ['query'],
      'cannot be estimated without running it. Count its rows with POST /query, or create the ' +
        'graph, which is refused if it does not fit',
    );
    const selection = this.select(request);
    const estimate = estimateGraph(selection, await this.listBytes(selection, request));
    const freeBytes = this.memory.freeBytes();
    return { ...estimate, free_bytes: freeBytes, fits: estimate.estimated_bytes <= freeBytes };
  }

  private checkName(name: string): void {
    if (!GRAPH_NAME.test(name)) {
      throw invalid('name', 'must be letters, digits and _, with . and - allowed after the first');
    }
    if (!this.projections.named.has(name)) return;
    const message = `The graph ${name} already exists. Delete it, or choose another name.`;
    throw new AppError('ALREADY_EXISTS', message, { resource_type: 'graph' });
  }

  private select(request: GraphDefinitionDto): Selection {
    refuseFields(request, ['parameters'], 'has no effect without query');
    const selection = select(this.instance.loaded(), request);
    checkWeighting(selection);
    return selection;
  }

  private async listBytes(
    { labels }: Selection,
    request: GraphDefinitionDto,
  ): Promise<(number | undefined)[]> {
    const sizes = [];
    for (const name of request.node_properties ?? []) {
      sizes.push(await this.features.listBytes(labels, name, 'node_properties'));
    }
    return sizes;
  }

  private async planFromTables(request: CreateGraphDto): Promise<Build> {
    const selection = this.select(request);
    const { estimated_bytes } = estimateGraph(selection, await this.listBytes(selection, request));
    this.memory.require(estimated_bytes, 'The graph');
    return async (signal) => {
      await this.memory.makeRoom(estimated_bytes, selection);
      return this.projections.cached(selection) ?? this.projector.fromTables(selection, signal);
    };
  }

  private planFromQuery(request: CreateGraphDto, source: string, timeoutMs: number): Build {
    refuseFields(request, LABEL_AND_TYPE_FIELDS, 'has no effect beside query. Send one of them');
    const { maxQueryChars, maxQueryNesting } = this.settings;
    if ([...source].length > maxQueryChars) {
      throw invalid('query', `is over ${maxQueryChars} characters (GRAPH_OLAP_MAX_QUERY_CHARS)`);
    }
    const weighting = weightingOf(request);
    const job = {
      source,
      query: this.engine.screen(source, maxQueryNesting),
      parameters: request.parameters ?? {},
      timeoutMs,
      weightColumn: weighting?.property,
      labels: tablesOf(this.instance.loaded(), 'node'),
    };
    const view = { orientation: request.orientation ?? 'natural', weighting };
    const checkSize = (selection: Selection, edgeCount: number): void =>
      this.memory.require(graphBytes(sizeOf(selection, edgeCount)), 'The graph');
    return (signal) => this.projector.fromQuery(job, view, checkSize, signal);
  }

  private async copyProperties(
    { selection }: Projection,
    request: CreateGraphDto,
  ): Promise<HeldProperties> {
    const held = new HeldProperties();
    for (const name of request.node_properties ?? []) {
      held.set(await this.features.copy(selection.labels, name, 'node_properties'));
    }
    return held;
  }
}
