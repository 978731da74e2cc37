import { setImmediate } from 'node:timers/promises';
import { queryTimeout } from '../../cypher/cypher-error.js';
import type { QueryJob } from '../../engine/graph-engine.js';
import { checkLabels } from '../cypher/check-labels.js';
import { checkTimes } from '../cypher/check-times.js';
import { OUR_PREFIX } from '../cypher/name-paths.js';
import { bindParameters } from '../cypher/parameters.js';
import { asSubquery } from '../cypher/subquery.js';
import type { Column } from '../cypher/subquery.js';
import type { Reply } from '../redis/reply.js';
import type { Decoder } from '../values/decoder.js';
import { shadowOf } from '../values/shadows.js';
import type { Value } from '../values/value.js';
import type { Database } from './database.js';
import { explainFailure } from './engine-errors.js';

const BATCH_ROWS = 10_000;

export type UserQuery = Pick<QueryJob, 'query' | 'source' | 'parameters' | 'timeoutMs'>;

interface Reading {
  /** In milliseconds since 1970. */
  deadline: number;
  limit?: number;
}

/** The exact rows of a user's query. They are kept as the engine sent them, and can be read twice. */
export class Result {
  readonly rowCount: number;
  private readonly firstRow: number;

  private constructor(
    readonly names: string[],
    private readonly reply: Reply,
    private readonly decoder: Decoder,
    private readonly checkTime: () => void,
  ) {
    this.rowCount = reply.length();
    this.firstRow = reply.offset;
  }

  static async of(
    database: Database,
    job: UserQuery,
    { deadline, limit }: Reading,
  ): Promise<Result> {
    const timeLeft = (): number => {
      const left = deadline - Date.now();
      if (left <= 0) throw queryTimeout(job.timeoutMs);
      return left;
    };
    const read = (query: string) =>
      database.read(bindParameters(query, job.parameters), timeLeft());
    checkLabels(
      job.query,
      job.source,
      database.catalog.tables.map(({ name }) => name),
    );
    checkTimes(job.query, job.source, database.catalog.timeProperties());
    try {
      const subquery = await asSubquery(job.query, async (query) => (await read(query)).columns);
      if (!subquery) {
        const { columns, reply } = await read(job.query);
        return new Result(columns, reply, database.decoderFor(reply), timeLeft);
      }
      const { clause, columns } = subquery;
      const tail = limit === undefined ? '' : `LIMIT ${limit}`;
      const { reply } = await read(`${clause} RETURN ${withShadows(columns)} ${tail}`);
      const names = columns.map(({ name }) => name);
      return new Result(names, reply, database.decoderFor(reply), timeLeft);
    } catch (error) {
      throw await explainFailure(error, job, database);
    }
  }

  async *batches(rowCount = this.rowCount): AsyncGenerator<Value[][]> {
    this.reply.offset = this.firstRow;
    for (let done = 0; done < rowCount; done += BATCH_ROWS) {
      // Lets other requests through.
      if (done > 0) await setImmediate().then(this.checkTime);
      yield Array.from({ length: Math.min(BATCH_ROWS, rowCount - done) }, () => this.row());
    }
  }

  private row(): Value[] {
    const hasShadows = this.reply.length() > this.names.length;
    return this.names.map(() => {
      const shadow = hasShadows ? this.decoder.value() : null;
      return this.decoder.value(typeof shadow === 'string' ? JSON.parse(shadow) : undefined);
    });
  }
}

function withShadows(columns: Column[]): string {
  const items = columns.flatMap(({ variable }) => [shadowOf(variable), variable]);
  return items.map((item, index) => `${item} AS ${OUR_PREFIX}result${index}`).join(', ');
}
