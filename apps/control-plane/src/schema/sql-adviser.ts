import type { SqlValidityDto, SuggestedMappingDto } from '@graph-olap/contracts';
import { suggestDefinitions, ValidationError } from '@graph-olap/domain';
import type { DescribedQuery } from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import { SqlDescriber } from '../mappings/sql-describer.js';
import type { Caller } from '../users/user.entity.js';

/** Help with SQL that is not in a mapping yet. */
@Injectable()
export class SqlAdviser {
  constructor(private readonly describer: SqlDescriber) {}

  async validate(caller: Caller, sql: string): Promise<SqlValidityDto> {
    const answer = await this.describer.describe(caller, sql);
    if ('error' in answer) {
      return { valid: false, error: answer.error, position: answer.position ?? null };
    }
    const columns = answer.columns.map(({ name, sourceType }) => ({ name, type: sourceType }));
    return { valid: true, columns, warnings: answer.warnings };
  }

  async suggest(
    caller: Caller,
    nodeQueries: string[],
    edgeQueries: string[],
  ): Promise<SuggestedMappingDto> {
    const answerFor = await this.describer.describeAll(caller, [...nodeQueries, ...edgeQueries]);
    const errors: { field: string; message: string; type: string; position?: number }[] = [];
    const described = (queries: string[], list: string, keyCount: number): DescribedQuery[] =>
      queries.flatMap((sql, index) => {
        const answer = answerFor(sql);
        if ('columns' in answer && answer.columns.length >= keyCount) return { sql, ...answer };
        const { error, position } =
          'error' in answer
            ? answer
            : { error: 'needs a column for each end.', position: undefined };
        const field = `${list}[${index}]`;
        errors.push({ field, message: `${field}: ${error}`, type: 'sql', position });
        return [];
      });

    const nodes = described(nodeQueries, 'node_queries', 1);
    const edges = described(edgeQueries, 'edge_queries', 2);
    if (errors.length > 0) {
      throw new ValidationError(errors.map(({ message }) => message).join(' '), { errors });
    }
    return suggestDefinitions(nodes, edges);
  }
}
