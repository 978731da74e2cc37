import { ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';
import {
  BooleanField,
  EnumField,
  IntegerField,
  NestedField,
  ObjectField,
  TextField,
  TimestampField,
} from '../fields.js';
import { Copied } from '../to-dto.js';
import { SelectionDto, TimeLimitField } from './projections.dto.js';

export const EXECUTION_STATUSES = ['running', 'completed', 'failed', 'cancelled'] as const;
export type ExecutionStatus = (typeof EXECUTION_STATUSES)[number];

export const ALGORITHM_MODES = ['write', 'stream', 'stats', 'mutate', 'estimate'] as const;
export type AlgorithmMode = (typeof ALGORITHM_MODES)[number];

export const ALGORITHM_TYPES = ['native', 'networkx'] as const;
export type AlgorithmType = (typeof ALGORITHM_TYPES)[number];

const NODE_KEY = {
  oneOf: [{ type: 'string' }, { type: 'integer' }],
  description: 'A primary key.',
};
const ANY_VALUE = { oneOf: [{}], description: 'Any JSON value; null if there is none.' };

export class AlgorithmRunDto extends SelectionDto {
  @EnumField(ALGORITHM_MODES, {
    optional: true,
    description:
      'Left out: `write`, or `stream` if the algorithm has no value for each node and no `result_edge_type`.',
  })
  mode?: AlgorithmMode | null;

  @TextField({
    optional: true,
    min: 1,
    max: 64,
    description: 'The property to write or mutate. On written edges it is `score` if left out.',
  })
  result_property?: string | null;

  @TextField({ optional: true, min: 1, max: 64, description: 'The edge type to write pairs as.' })
  result_edge_type?: string | null;

  @TextField({ optional: true, description: 'A named projection, in place of labels and types.' })
  graph?: string | null;

  @ObjectField({ optional: true }) parameters?: Record<string, unknown> | null;
  @TimeLimitField() timeout_ms?: number | null;

  @BooleanField({ optional: true, default: true, description: 'False gives the summary alone.' })
  write_back?: boolean | null;

  // A path's parameters may stand here as well as in `parameters`. The algorithm checks them.
  @ApiPropertyOptional(NODE_KEY) @Copied() source_id?: unknown;
  @ApiPropertyOptional(NODE_KEY) @Copied() target_id?: unknown;
  @TextField({ optional: true }) source_label?: string | null;
  @TextField({ optional: true }) target_label?: string | null;
  @IntegerField({ optional: true }) max_depth?: number | null;
}

export class ExecutionDto {
  @TextField() execution_id!: string;
  @TextField() algorithm_name!: string;
  @EnumField(ALGORITHM_TYPES) algorithm_type!: AlgorithmType;

  @TextField({ description: '`kernel` for our own code, or else the program that ran.' })
  implementation!: string;

  @EnumField(ALGORITHM_MODES, { nullable: true }) mode!: AlgorithmMode | null;
  @IntegerField({ nullable: true, description: "The kernel's." }) threads!: number | null;
  @EnumField(EXECUTION_STATUSES) status!: ExecutionStatus;
  @TimestampField() started_at!: string;
  @TimestampField({ nullable: true }) completed_at!: string | null;
  @TextField({ nullable: true }) result_property!: string | null;
  @TextField({ nullable: true }) result_edge_type!: string | null;
  @TextField({ nullable: true }) node_label!: string | null;
  @IntegerField({ nullable: true }) nodes_updated!: number | null;
  @IntegerField({ nullable: true }) edges_written!: number | null;
  @IntegerField({ nullable: true, description: 'While it runs.' }) elapsed_ms!: number | null;
  @IntegerField({ nullable: true }) duration_ms!: number | null;
  @IntegerField() progress_percent!: number;
  @TextField({ nullable: true }) error_message!: string | null;
  @ObjectField({ description: 'Those in force.' }) parameters!: Record<string, unknown>;
  @ObjectField({ nullable: true }) result!: Record<string, unknown> | null;
  @TextField() user_id!: string;
  @TextField() user_name!: string;
}

export class RunWaitDto {
  @IntegerField({
    query: true,
    min: 0,
    max: 25,
    default: 2,
    description: 'Hold the answer for up to this many seconds, until the run has ended.',
  })
  wait = 2;
}

export class ExecutionFilterDto {
  @IntegerField({ query: true, min: 1, default: 20 }) limit?: number;
  @EnumField(EXECUTION_STATUSES, { query: true }) status_filter?: ExecutionStatus;
}

export class ExecutionListDto {
  @NestedField(ExecutionDto, { array: true }) executions!: ExecutionDto[];
  @IntegerField() total_count!: number;
}

export class ResultPageDto {
  @IntegerField({ query: true, min: 1, description: 'Left out: every row.' }) limit?: number;
  @IntegerField({ query: true, min: 0, default: 0 }) offset?: number;

  @EnumField(['asc', 'desc'], { query: true, description: 'By value, with NULL last.' })
  order?: 'asc' | 'desc';
}

export class CancelledExecutionDto {
  @EnumField(['cancelled']) status!: 'cancelled';
  @TextField() execution_id!: string;
}

export class AlgorithmParameterDto {
  @TextField() name!: string;
  @TextField() type!: string;
  @BooleanField() required!: boolean;
  @ApiProperty(ANY_VALUE) default!: unknown;
  @TextField() description!: string;
}

export class AlgorithmInfoDto {
  @TextField() name!: string;
  @TextField() display_name!: string;
  @EnumField(ALGORITHM_TYPES) type!: AlgorithmType;
  @TextField() category!: string;
  @TextField() description!: string;
  @TextField() long_description!: string;
  @TextField() returns!: string;
  @BooleanField({ description: 'It has a value for each node.' }) supports_write_back!: boolean;

  @EnumField(['numbers', 'vectors', 'edges'], {
    optional: true,
    description: 'What mode `write` stores, where that is known beforehand.',
  })
  writes?: 'numbers' | 'vectors' | 'edges' | null;

  @IntegerField() default_timeout_ms!: number;
  @NestedField(AlgorithmParameterDto, { array: true }) parameters!: AlgorithmParameterDto[];
}

export class AlgorithmFilterDto {
  @TextField({ query: true }) category?: string;
  @TextField({ query: true, description: 'Part of a name or description.' }) search?: string;
}

export class AlgorithmListDto {
  @NestedField(AlgorithmInfoDto, { array: true }) algorithms!: AlgorithmInfoDto[];
  @IntegerField() total_count!: number;
}
