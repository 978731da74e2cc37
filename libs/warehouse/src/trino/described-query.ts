import type { Property, SourceColumn } from '@graph-olap/domain';
import { matchColumns } from '../match-columns.js';
import type { MatchedColumn } from '../match-columns.js';
import { requireAllowed } from './allowed-tables.js';
import type { TrinoColumn } from './protocol/page.js';
import type { StatementOptions, TrinoClient } from './protocol/trino-client.js';
import { parseType, sourceColumn } from './trino-type.js';
import type { TrinoType } from './trino-type.js';
import { UserQuery } from './user-query.js';

export interface WantedColumn extends MatchedColumn {
  source: TrinoType;
  /** Its name under the query's `alias`. */
  reference: string;
}

/** A user's query, with the columns that Trino says it has. */
export class DescribedQuery {
  readonly columns: SourceColumn[];
  /** Names the columns by their places, since their own names may be missing or repeated. */
  readonly alias: string;

  private constructor(
    readonly query: UserQuery,
    private readonly reported: TrinoColumn[],
  ) {
    this.columns = reported.map(sourceColumn);
    this.alias = `AS q (${reported.map((_, index) => `c${index}`).join(', ')})`;
  }

  /**
   * Trino's planner replaces all that is under LIMIT 0 with no rows, so nothing of it runs.
   * DESCRIBE OUTPUT would need the text in a header, which a gateway may keep short.
   */
  static of(client: TrinoClient, sql: string, options: StatementOptions): Promise<DescribedQuery> {
    const query = new UserQuery(sql);
    return query.within('SELECT * FROM', 'LIMIT 0', async (statement) => {
      let columns: TrinoColumn[] = [];
      let queryId = '';
      for await (const page of client.pages(statement, options)) {
        columns = page.columns ?? columns;
        queryId = page.id;
      }
      const allowed = options.context?.allowedSchemas ?? [];
      if (allowed.length > 0) {
        requireAllowed(await client.referencedTables(queryId, options), allowed);
      }
      return new DescribedQuery(query, columns);
    });
  }

  match(wanted: Property[]): WantedColumn[] {
    return matchColumns(wanted, this.columns).map((column) => ({
      ...column,
      source: parseType(this.reported[column.index].typeSignature),
      reference: `q.c${column.index}`,
    }));
  }
}
