import { setTimeout as sleep } from 'node:timers/promises';
import type { InstanceSizeDto } from '@graph-olap/contracts';
import { cypherError, queryTimeout } from '../../cypher/cypher-error.js';
import { abortable } from '../abortable.js';
import type { BulkWrite, WrittenEdges } from '../bulk-writes.js';
import { GraphEngine } from '../graph-engine.js';
import type {
  Adjacency,
  Categories,
  EdgeQuery,
  ListItem,
  NodeColumn,
  NodeLists,
  PropertySchema,
  PropertyWrite,
  QueriedEdges,
  QueryJob,
  QueryOutcome,
  Source,
  TableDefinition,
} from '../graph-engine.js';
import { resourcesFor } from '../sizing.js';
import { takeEdges, takeLists } from './array-files.js';
import { EngineExit } from './engine-process.js';
import type { EngineProcess } from './engine-process.js';
import { Supervisor } from './supervisor.js';

/** How long a query that is overdue or abandoned has to end before the engine is killed. */
const KILL_GRACE_MS = 1000;

/** A new process empties the folder that the files of the last one were in. */
function explainLostFile(engine: EngineProcess, error: unknown): never {
  throw engine.isAlive ? error : new EngineExit('stopped', false);
}

/** An engine in a process of its own, which can be killed. */
export abstract class ProcessEngine extends GraphEngine {
  private readonly supervisor: Supervisor;
  /** The end of each query that is under way. */
  private readonly queries = new Set<Promise<unknown>>();
  private writesMayBegin = Promise.resolve();

  /** `crashAdvice` is for the user whose query has crashed it. */
  constructor(
    startProcess: () => EngineProcess,
    private readonly crashAdvice: string,
  ) {
    super();
    this.supervisor = new Supervisor(startProcess);
  }

  open(folder: string, size: InstanceSizeDto): Promise<void> {
    return this.supervisor.open(folder, resourcesFor(size));
  }

  resize(size: InstanceSizeDto): Promise<void> {
    return this.supervisor.resize(resourcesFor(size));
  }

  loadTable(table: TableDefinition, files: string[]): Promise<number> {
    return this.supervisor.run((engine) => engine.call('loadTable', table, files));
  }

  lacksSources(): Promise<boolean> {
    return this.supervisor.run((engine) => engine.call('lacksSources'));
  }

  keepSources(sources: Source[]): Promise<void> {
    return this.supervisor.run((engine) => engine.call('keepSources', sources));
  }

  override warningsFor(table: TableDefinition): Promise<string[]> {
    return this.supervisor.run((engine) => engine.call('warningsFor', table));
  }

  properties(): Promise<Map<string, PropertySchema[]>> {
    return this.supervisor.run((engine) => engine.call('properties'));
  }

  async query(job: QueryJob, abandoned?: AbortSignal): Promise<QueryOutcome> {
    abandoned?.throwIfAborted();
    const earlier = [...this.queries];
    const unwanted = new AbortController();
    // No engine can interrupt a statement, and a kill makes every other start again.
    // So those that came first, and may be what this one waited for, are let finish.
    const giveUp = async (): Promise<void> => {
      await Promise.all(earlier);
      await sleep(KILL_GRACE_MS, undefined, { ref: false });
      unwanted.abort(abandoned?.reason);
    };
    abandoned?.addEventListener('abort', () => void giveUp());

    const answer = this.answer(job, unwanted);
    const forget = (): boolean => this.queries.delete(end);
    const end = answer.then(forget, forget);
    this.queries.add(end);
    return answer;
  }

  private async answer(job: QueryJob, unwanted: AbortController): Promise<QueryOutcome> {
    const deadline = Date.now() + job.timeoutMs;
    const timer = setTimeout(
      () => unwanted.abort(queryTimeout(job.timeoutMs)),
      job.timeoutMs + KILL_GRACE_MS,
    );
    try {
      const { signal } = unwanted;
      const running = this.supervisor.run((engine) => engine.call('query', job, deadline), signal);
      return await abortable(running, signal);
    } catch (error) {
      if (!(error instanceof EngineExit)) throw error;
      throw cypherError(
        `${error.message} The graph and its written results are intact. ${this.crashAdvice}`,
      );
    } finally {
      clearTimeout(timer);
    }
  }

  adjacency(edge: TableDefinition, weightProperty?: string): Promise<Adjacency> {
    return this.supervisor.run(async (engine) => {
      const files = await engine.call('adjacency', edge, weightProperty);
      return takeEdges(files).catch((error) => explainLostFile(engine, error));
    });
  }

  queryEdges(job: EdgeQuery, signal: AbortSignal): Promise<QueriedEdges> {
    const running = this.supervisor.run((engine) => engine.call('queryEdges', job), signal);
    return abortable(running, signal);
  }

  numbers(columns: NodeColumn[]): Promise<Float64Array> {
    return this.supervisor.run((engine) => engine.call('numbers', columns));
  }

  listLengths(columns: NodeColumn[]): Promise<Float64Array> {
    return this.supervisor.run((engine) => engine.call('listLengths', columns));
  }

  lists(columns: NodeColumn[], item: ListItem): Promise<NodeLists> {
    return this.supervisor.run(async (engine) => {
      const files = await engine.call('lists', columns, item);
      return takeLists(files, item).catch((error) => explainLostFile(engine, error));
    });
  }

  categories(columns: NodeColumn[]): Promise<Categories> {
    return this.supervisor.run((engine) => engine.call('categories', columns));
  }

  ranks(columns: NodeColumn[]): Promise<Float64Array> {
    return this.supervisor.run((engine) => engine.call('ranks', columns));
  }

  findNodes(node: TableDefinition, keys: string[]): Promise<(number | undefined)[]> {
    return this.supervisor.run((engine) => engine.call('findNodes', node, keys));
  }

  keysAt(node: TableDefinition, positions: number[]): Promise<string[]> {
    return this.supervisor.run((engine) => engine.call('keysAt', node, positions));
  }

  override exportKeys(node: TableDefinition, file: string): Promise<void> {
    return this.supervisor.run((engine) => engine.call('exportKeys', node, file));
  }

  holdWrites(until: Promise<void>): void {
    this.writesMayBegin = until;
  }

  writeProperty(write: PropertyWrite, signal: AbortSignal): Promise<void> {
    return this.write((engine) => engine.call('stageWrite', write), 'commitWrite', signal);
  }

  writeInBulk(write: BulkWrite, signal: AbortSignal): Promise<void> {
    return this.write((engine) => engine.call('stageBulkWrite', write), 'commitBulkWrite', signal);
  }

  writtenEdges(): Promise<WrittenEdges[]> {
    return this.supervisor.run((engine) => engine.call('writtenEdges'));
  }

  private async write(
    stage: (engine: EngineProcess) => Promise<void>,
    commit: 'commitWrite' | 'commitBulkWrite',
    signal: AbortSignal,
  ): Promise<void> {
    await this.writesMayBegin;
    // Once the commit is sent, nobody could tell whether a kill came in time. So it is let finish.
    const untilCommit = new AbortController();
    const abort = (): void => untilCommit.abort(signal.reason);
    signal.throwIfAborted();
    signal.addEventListener('abort', abort);
    await this.supervisor.run(async (engine) => {
      await stage(engine);
      signal.removeEventListener('abort', abort);
      await engine.call(commit);
    }, untilCommit.signal);
  }

  threads(): Promise<number> {
    return this.supervisor.run((engine) => engine.call('threads'));
  }

  memoryBytes(): number {
    return this.supervisor.memoryBytes;
  }

  /** Its pool never shrinks, but a new process starts with an empty one. */
  releaseMemory(): Promise<void> {
    return this.supervisor.restart();
  }

  close(): Promise<void> {
    return this.supervisor.close();
  }
}
