import { ApiPropertyOptional } from '@nestjs/swagger';
import {
  BooleanField,
  EnumField,
  IntegerField,
  NestedField,
  NumberField,
  ObjectField,
  TextField,
  TimestampField,
} from '../fields.js';
import { Copied } from '../to-dto.js';

export const EXECUTION_STATUSES = ['running', 'completed', 'failed', 'cancelled'] as const;
export type ExecutionStatus = (typeof EXECUTION_STATUSES)[number];

export const DEFAULT_ALGORITHM_TIMEOUT_MS = 1_800_000;

const NODE_KEY = {
  oneOf: [{ type: 'string' }, { type: 'integer' }],
  description: 'A primary key.',
};
const REFUSED = { optional: true, description: 'No algorithm takes this; it is refused.' };

export class AlgorithmRunDto {
  @TextField({ optional: true, min: 1, max: 64, description: 'The property to write.' })
  result_property?: string | null;

  @TextField({ optional: true, description: 'Left out: every label.' })
  node_label?: string | null;

  @TextField({ optional: true, array: true }) node_labels?: string[] | null;

  @TextField({ optional: true, description: 'Left out: every type between the chosen labels.' })
  edge_type?: string | null;

  @TextField({ optional: true, array: true }) relationship_types?: string[] | null;
  @ObjectField({ optional: true }) parameters?: Record<string, unknown> | null;

  @IntegerField({
    optional: true,
    min: 60_000,
    max: 7_200_000,
    default: DEFAULT_ALGORITHM_TIMEOUT_MS,
  })
  timeout_ms?: number | null;

  @BooleanField({ optional: true, default: true, description: 'False gives the summary alone.' })
  write_back?: boolean | null;

  @EnumField(['write'], { optional: true }) mode?: 'write' | null;

  @EnumField(['natural', 'reverse', 'undirected'], { optional: true, default: 'natural' })
  orientation?: 'natural' | 'reverse' | 'undirected' | null;

  // Declared so that they are refused: an undeclared field would be ignored.
  @TextField(REFUSED) graph?: string | null;
  @TextField(REFUSED) weight_property?: string | null;
  @NumberField(REFUSED) default_weight?: number | null;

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
  @EnumField(['native']) algorithm_type!: 'native';
  @EnumField(EXECUTION_STATUSES) status!: ExecutionStatus;
  @TimestampField() started_at!: string;
  @TimestampField({ nullable: true }) completed_at!: string | null;
  @TextField({ nullable: true }) result_property!: string | null;
  @TextField({ nullable: true }) node_label!: string | null;
  @IntegerField({ nullable: true }) nodes_updated!: number | null;
  @IntegerField({ nullable: true, description: 'While it runs.' }) elapsed_ms!: number | null;
  @IntegerField({ nullable: true }) duration_ms!: number | null;
  @IntegerField() progress_percent!: number;
  @TextField({ nullable: true }) error_message!: string | null;
  @ObjectField({ description: 'Those in force.' }) parameters!: Record<string, unknown>;
  @ObjectField({ nullable: true }) result!: Record<string, unknown> | null;
  @TextField() user_id!: string;
  @TextField() user_name!: string;
}

export class ExecutionFilterDto {
  @IntegerField({ query: true, min: 1, default: 20 }) limit?: number;
  @EnumField(EXECUTION_STATUSES, { query: true }) status_filter?: ExecutionStatus;
}

export class ExecutionListDto {
  @NestedField(ExecutionDto, { array: true }) executions!: ExecutionDto[];
  @IntegerField() total_count!: number;
}

export class CancelledExecutionDto {
  @EnumField(['cancelled']) status!: 'cancelled';
  @TextField() execution_id!: string;
}

export class AlgorithmParameterDto {
  @TextField() name!: string;
  @TextField() type!: string;
  @BooleanField() required!: boolean;
  @NumberField({ nullable: true }) default!: number | null;
  @TextField() description!: string;
}

export class AlgorithmInfoDto {
  @TextField() name!: string;
  @TextField() display_name!: string;
  @EnumField(['native']) type!: 'native';
  @TextField() category!: string;
  @TextField() description!: string;
  @TextField() long_description!: string;
  @TextField() returns!: string;
  @BooleanField() supports_write_back!: boolean;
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
