import { NestedField, TextField } from '../fields.js';

export class PropertyDraftDto {
  @TextField({ min: 1, max: 64 }) name!: string;
  @TextField({ optional: true, min: 1, max: 2000, description: "Default: the column's type." })
  type?: string | null;
}

class DraftDto {
  @TextField({ min: 1 }) sql!: string;
  @NestedField(PropertyDraftDto, {
    optional: true,
    array: { max: 256 },
    description: 'Default: every column that is not a key.',
  })
  properties?: PropertyDraftDto[] | null;
}

export class NodeDraftDto extends DraftDto {
  @TextField({ min: 1, max: 64 }) label!: string;
  @NestedField(PropertyDraftDto, { optional: true, description: 'Default: the first column.' })
  primary_key?: PropertyDraftDto | null;
}

export class EdgeDraftDto extends DraftDto {
  @TextField({ min: 1, max: 64 }) type!: string;
  @TextField({ min: 1, max: 64 }) from_node!: string;
  @TextField({ min: 1, max: 64 }) to_node!: string;
  @TextField({ optional: true, min: 1, max: 64, description: 'Default: the first column.' })
  from_key?: string | null;
  @TextField({ optional: true, min: 1, max: 64, description: 'Default: the next column.' })
  to_key?: string | null;
}

export class PropertyDto {
  @TextField() name!: string;
  @TextField() type!: string;
}

export class NodeDefinitionDto {
  @TextField() label!: string;
  @TextField() sql!: string;
  @NestedField(PropertyDto) primary_key!: PropertyDto;
  @NestedField(PropertyDto, { array: true }) properties!: PropertyDto[];
}

export class EdgeColumnsDto {
  @TextField() type!: string;
  @TextField() sql!: string;
  @TextField() from_key!: string;
  @TextField() to_key!: string;
  @NestedField(PropertyDto, { array: true }) properties!: PropertyDto[];
}

export class EdgeDefinitionDto extends EdgeColumnsDto {
  @TextField() from_node!: string;
  @TextField() to_node!: string;
}
