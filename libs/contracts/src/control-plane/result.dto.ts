import {
  BooleanField,
  IntegerField,
  NestedField,
  ObjectField,
  TextField,
  TimestampField,
} from '../fields.js';
import { QueryTimeoutField } from '../wrapper/query.dto.js';
import { CreateResourceDto, ListQueryDto, ResourceDto } from './resource.dto.js';

export class SaveResultDto extends CreateResourceDto {
  @IntegerField() instance_id!: number;

  @TextField({ optional: true, min: 1, description: 'Cypher. Give this or `execution_id`.' })
  query?: string | null;
  @ObjectField({ optional: true, description: 'The values of `$name` in the query.' })
  parameters?: Record<string, unknown> | null;
  @QueryTimeoutField() timeout_ms?: number | null;
  @IntegerField({
    optional: true,
    min: 1,
    description: "Keep at most this many of the query's rows.",
  })
  max_rows?: number | null;

  @TextField({ optional: true, min: 1, max: 255, description: 'A completed run in mode `stream`.' })
  execution_id?: string | null;
}

export class SavedResultListQueryDto extends ListQueryDto {
  @IntegerField({ query: true }) instance_id?: number;
  @IntegerField({ query: true }) snapshot_id?: number;
  @IntegerField({ query: true }) mapping_id?: number;
}

export class SavedColumnDto {
  @TextField({ description: 'As in the file.' }) name!: string;
  @TextField({ description: "As in a query's `column_types`." }) type!: string;
}

export class SavedResultDto extends ResourceDto {
  @NestedField(SavedColumnDto, { array: true }) columns!: SavedColumnDto[];
  @IntegerField() row_count!: number;
  @BooleanField({ description: 'Rows past `max_rows` were left out.' }) truncated!: boolean;
  @IntegerField() size_bytes!: number;
  @TextField({ description: 'Of the file, in hexadecimal.' }) sha256!: string;

  @IntegerField({ description: 'It may be gone, as may its snapshot and mapping.' })
  instance_id!: number;
  @TextField() instance_name!: string;
  @IntegerField() snapshot_id!: number;
  @IntegerField() mapping_id!: number;
  @IntegerField() mapping_version!: number;
  @TextField({ nullable: true }) query!: string | null;
  @TextField({ nullable: true }) execution_id!: string | null;
  @TextField({ nullable: true }) algorithm_name!: string | null;
  @TimestampField({ nullable: true, description: 'The last download.' })
  last_used_at!: string | null;
}
