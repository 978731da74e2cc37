import type { MappingSuggestionDto, SuggestMappingDto } from '@graph-olap/contracts';
import {
  AppError,
  proposeGraph,
  quoteName,
  UnreadableTableError,
  ValidationError,
} from '@graph-olap/domain';
import type { Measure, Proposal, SourceTable } from '@graph-olap/domain';
import { DEFAULT_SCHEMA, LOCAL_CATALOG, SqlError, Warehouse } from '@graph-olap/warehouse';
import type { WarehouseContext } from '@graph-olap/warehouse';
import { Injectable } from '@nestjs/common';
import pLimit from 'p-limit';
import type { LimitFunction } from 'p-limit';
import { TenantSources } from '../schema/tenant-sources.js';
import type { Caller } from '../users/user.entity.js';
import { MappingValidator } from './mapping-validator.js';
import { SqlDescriber } from './sql-describer.js';
import { TableFinder, unavailable } from './table-finder.js';
import type { TableName } from './table-finder.js';

const MAX_TABLES = 50;
const TIME_LIMIT_SECONDS = 120;
const NARROW = 'Choose fewer with catalog, schema or tables.';

/** Proposes a whole mapping from the keys in the warehouse's tables. */
@Injectable()
export class MappingSuggester {
  /** Shared by all requests: each local query holds one of Node's four pool threads. */
  private readonly inTurn = pLimit(3);
  /** A tenant gets fewer, so that its slow tables never hold every turn. */
  private readonly tenantTurns = new Map<string, LimitFunction>();

  constructor(
    private readonly finder: TableFinder,
    private readonly describer: SqlDescriber,
    private readonly validator: MappingValidator,
    private readonly warehouse: Warehouse,
    private readonly sources: TenantSources,
  ) {}

  async suggest(caller: Caller, scope: SuggestMappingDto): Promise<MappingSuggestionDto> {
    // Tables are listed for the whole tenant, as they are for browsing.
    const context = await this.sources.contextOf(caller);
    const found = await this.finder.find({ ...context, username: undefined }, scope);
    if (found.length === 0) {
      throw new ValidationError(
        'there are no tables. Put some files in the data folder, or choose another schema.',
      );
    }
    if (found.length > MAX_TABLES) {
      throw new ValidationError(
        `${found.length} tables are over the limit of ${MAX_TABLES}. ${NARROW}`,
      );
    }
    const { tables, unreadable } = await this.describe(caller, found);
    const proposal = await this.propose(context, tables, Boolean(scope.tables?.length));
    const notes = [...unreadable, ...proposal.notes];
    if (proposal.node_definitions.length === 0) {
      throw new ValidationError(`no graph was found in the tables. ${notes.join(' ')}`, { notes });
    }
    const { warnings, ...definitions } = await this.validator.check(caller, proposal);
    // A warning about a file comes once for each definition that reads it.
    const distinct = new Map(warnings.map((text) => [text.replace(/^\w+ '.*?': /, ''), text]));
    return { name: proposal.name, ...definitions, notes: [...notes, ...distinct.values()] };
  }

  private async describe(caller: Caller, found: TableName[]) {
    const queryOf = (table: TableName) => `SELECT * FROM ${referenceTo(table)}`;
    const answerFor = await this.describer.describeAll(caller, found.map(queryOf));
    const tables: SourceTable[] = [];
    const unreadable: string[] = [];
    for (const table of found) {
      const [name, answer] = [table.table, answerFor(queryOf(table))];
      if ('error' in answer) unreadable.push(`${name} is left out: ${answer.error}`);
      else tables.push({ name, reference: referenceTo(table), columns: answer.columns });
    }
    return { tables, unreadable };
  }

  private async propose(
    context: WarehouseContext,
    tables: SourceTable[],
    keepUnlinked: boolean,
  ): Promise<Proposal> {
    const run = new AbortController();
    const tooSlow = `The tables could not be examined in ${TIME_LIMIT_SECONDS} s. ${NARROW}`;
    const timer = setTimeout(
      () => run.abort(new AppError('QUERY_TIMEOUT', tooSlow)),
      TIME_LIMIT_SECONDS * 1000,
    );
    try {
      return await proposeGraph(tables, this.measure(context, run.signal), keepUnlinked);
    } catch (error) {
      if (!(error instanceof UnreadableTableError)) throw error;
      throw new ValidationError(`a table could not be examined: ${error.message}`);
    } finally {
      clearTimeout(timer);
      run.abort();
    }
  }

  private measure(context: WarehouseContext, signal: AbortSignal): Measure {
    const inOwnTurn = this.tenantTurns.get(context.tenant) ?? pLimit(2);
    this.tenantTurns.set(context.tenant, inOwnTurn);
    return async (sql) => {
      try {
        const rows = await inOwnTurn(() =>
          this.inTurn(() => this.warehouse.rows(sql, signal, context)),
        );
        return rows.map((row) => row.map((value) => (value === null ? null : Number(value))));
      } catch (error) {
        signal.throwIfAborted();
        if (error instanceof SqlError) throw new UnreadableTableError(error.message);
        return unavailable(error);
      }
    };
  }
}

function referenceTo({ catalog, schema, table }: TableName): string {
  const isDefault = catalog === LOCAL_CATALOG && schema === DEFAULT_SCHEMA;
  const parts = isDefault ? [table] : [catalog, schema, table];
  return parts.map(quoteName).join('.');
}
