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

export const DEFAULT_ALGORITHM_TIMEOUT_MS = 1_800_000;

const ORIENTATIONS = ['natural', 'reverse', 'undirected'] as const;
type Orientation = (typeof ORIENTATIONS)[number];

export function TimeLimitField(): PropertyDecorator {
  const bounds = { min: 60_000, max: 7_200_000 };
  return IntegerField({ optional: true, ...bounds, default: DEFAULT_ALGORITHM_TIMEOUT_MS });
}

/** Which nodes and edges an algorithm sees. */
export class SelectionDto {
  @TextField({ optional: true, description: 'Left out: every label.' })
  node_label?: string | null;

  @TextField({ optional: true, array: true }) node_labels?: string[] | null;

  @TextField({ optional: true, description: 'Left out: every type between the chosen labels.' })
  edge_type?: string | null;

  @TextField({ optional: true, array: true }) relationship_types?: string[] | null;
  @EnumField(ORIENTATIONS, { optional: true }) orientation?: Orientation | null;

  @TextField({ optional: true, min: 1, description: 'A numeric property of the edges.' })
  weight_property?: string | null;

  @NumberField({ optional: true, description: 'Stands in for a NULL weight.' })
  default_weight?: number | null;
}

export class GraphDefinitionDto extends SelectionDto {
  @TextField({ optional: true, array: true, description: 'To copy into the projection.' })
  node_properties?: string[] | null;

  @TextField({
    optional: true,
    min: 1,
    description:
      'In place of labels and types: Cypher that returns two nodes and perhaps a weight.',
  })
  query?: string | null;

  @ObjectField({ optional: true, description: 'The values of `$name` in the query.' })
  parameters?: Record<string, unknown> | null;
}

export class CreateGraphDto extends GraphDefinitionDto {
  @TextField({ min: 1, max: 255 }) name!: string;
  @TimeLimitField() timeout_ms?: number | null;
}

export class NamedGraphDto {
  @TextField() name!: string;
  @TextField({ array: true }) node_labels!: string[];
  @TextField({ array: true }) relationship_types!: string[];
  @TextField({ nullable: true }) query!: string | null;
  @EnumField(ORIENTATIONS) orientation!: Orientation;
  @TextField({ nullable: true }) weight_property!: string | null;
  @NumberField({ nullable: true }) default_weight!: number | null;
  @TextField({ array: true, description: 'Copied or mutated.' }) node_properties!: string[];
  @IntegerField() node_count!: number;
  @IntegerField({ description: 'An undirected edge counts once.' }) edge_count!: number;
  @IntegerField() memory_bytes!: number;
  @TextField() created_by!: string;
  @TimestampField() created_at!: string;
}

export class NamedGraphListDto {
  @NestedField(NamedGraphDto, { array: true }) graphs!: NamedGraphDto[];
  @IntegerField() total_count!: number;
}

export class DeletedGraphDto {
  @EnumField(['deleted']) status!: 'deleted';
  @TextField() name!: string;
}

export class GraphEstimateDto {
  @IntegerField() node_count!: number;
  @IntegerField() edge_count!: number;
  @IntegerField({ description: 'What the projection holds.' }) graph_bytes!: number;
  @IntegerField({ description: 'The peak while it is made.' }) estimated_bytes!: number;
  @IntegerField() free_bytes!: number;
  @BooleanField() fits!: boolean;
}
