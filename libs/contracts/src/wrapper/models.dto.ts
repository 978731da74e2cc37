import {
  EnumField,
  IntegerField,
  NestedField,
  ObjectField,
  TextField,
  TimestampField,
} from '../fields.js';
import { SelectionDto } from './projections.dto.js';

const KINDS = ['graphsage', 'node_classification', 'link_prediction'] as const;
const SCOPES = ['any_graph', 'same_nodes', 'same_graph'] as const;

export class TrainingSelectionDto extends SelectionDto {
  @TextField({ optional: true, description: 'A named graph, in place of labels and types.' })
  graph?: string | null;
}

export class TrainedModelDto {
  @TextField() name!: string;
  @EnumField(KINDS) kind!: (typeof KINDS)[number];

  @EnumField(SCOPES, { description: 'Where its features mean what they meant in training.' })
  applies_to!: (typeof SCOPES)[number];

  @NestedField(TrainingSelectionDto) trained_on!: TrainingSelectionDto;

  @ObjectField({ description: 'Those of the run that trained it, defaults included.' })
  parameters!: Record<string, unknown>;

  @ObjectField() metrics!: Record<string, unknown>;

  @TextField({ array: true, nullable: true, description: 'Of a node classifier, as text.' })
  classes!: string[] | null;

  @TextField() created_by!: string;
  @TimestampField() created_at!: string;
}

export class TrainedModelListDto {
  @NestedField(TrainedModelDto, { array: true }) models!: TrainedModelDto[];
  @IntegerField() total_count!: number;
}

export class DeletedModelDto {
  @EnumField(['deleted']) status!: 'deleted';
  @TextField() name!: string;
}
