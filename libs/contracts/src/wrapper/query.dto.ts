import { ApiProperty } from '@nestjs/swagger';
import { BooleanField, IntegerField, ObjectField, TextField } from '../fields.js';

export const PARQUET_MEDIA_TYPE = 'application/vnd.apache.parquet';
export const DEFAULT_QUERY_TIMEOUT_MS = 60_000;

export const QueryTimeoutField = (): PropertyDecorator =>
  IntegerField({ optional: true, min: 1000, max: 1_800_000, default: DEFAULT_QUERY_TIMEOUT_MS });

export class QueryRequestDto {
  @TextField({
    optional: true,
    min: 1,
    description: 'One read-only Cypher query. Required, unless sent as `cypher`.',
    example: 'MATCH (n) RETURN count(*) AS nodes',
  })
  query?: string | null;

  @TextField({ optional: true, min: 1, description: 'Another name for `query`.' })
  cypher?: string | null;

  @ObjectField({ optional: true, description: 'The values of `$name` in the query.' })
  parameters?: Record<string, unknown> | null;

  @QueryTimeoutField()
  timeout_ms?: number | null;

  @IntegerField({ optional: true, min: 1, description: 'Return at most this many rows.' })
  max_rows?: number | null;
}

export class QueryResultDto {
  @TextField({ array: true }) columns!: string[];
  @TextField({ array: true }) column_types!: string[];

  @ApiProperty({
    type: 'array',
    items: { type: 'array', items: {} },
    description: 'Integers are exact, also past 2^53.',
  })
  rows!: unknown[][];

  @IntegerField() row_count!: number;
  @IntegerField() execution_time_ms!: number;
  @BooleanField({ description: 'Rows past `max_rows` were left out.' }) truncated!: boolean;
}
