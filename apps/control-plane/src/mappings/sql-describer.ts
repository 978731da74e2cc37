import { messageOf, UnavailableError } from '@graph-olap/domain';
import type { SourceAnswer } from '@graph-olap/domain';
import { log } from '@graph-olap/service-kit';
import { SqlError, Warehouse } from '@graph-olap/warehouse';
import type { WarehouseContext } from '@graph-olap/warehouse';
import { Injectable } from '@nestjs/common';
import pLimit from 'p-limit';
import { TenantSources } from '../schema/tenant-sources.js';
import { Settings } from '../settings.js';
import type { Caller } from '../users/user.entity.js';

/** Enough to hide a remote warehouse's latency without flooding it. */
const QUERIES_AT_ONCE = 8;

/** Asks the warehouse what a query returns, without running it. */
@Injectable()
export class SqlDescriber {
  constructor(
    private readonly warehouse: Warehouse,
    private readonly sources: TenantSources,
    private readonly settings: Settings,
  ) {}

  async describe(caller: Caller, sql: string): Promise<SourceAnswer> {
    return this.answer(await this.sources.contextOf(caller), sql);
  }

  /** Describes the queries concurrently, and returns a look-up of the answers. */
  async describeAll(caller: Caller, queries: string[]): Promise<(sql: string) => SourceAnswer> {
    const context = await this.sources.contextOf(caller);
    const distinct = [...new Set(queries)];
    const answers = await pLimit(QUERIES_AT_ONCE).map(distinct, (sql) => this.answer(context, sql));
    return (sql) => answers[distinct.indexOf(sql)];
  }

  private async answer(context: WarehouseContext, sql: string): Promise<SourceAnswer> {
    const limit = this.settings.maxSqlCharacters;
    if (sql.length > limit) {
      return {
        error: `the text is over the limit of ${limit} characters (GRAPH_OLAP_MAX_SQL_CHARACTERS).`,
      };
    }
    try {
      return await this.warehouse.describe(sql, context);
    } catch (error) {
      if (error instanceof SqlError) return { error: error.message, position: error.position };
      log.error({ err: error }, 'the warehouse failed');
      throw new UnavailableError(`The warehouse could not check the SQL: ${messageOf(error)}`);
    }
  }
}
