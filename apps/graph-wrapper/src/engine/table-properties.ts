import type { ManifestColumn } from '@graph-olap/domain';
import type { TableDefinition } from './graph-engine.js';

/** A node's key is one of its properties; an edge's two keys are not. */
export function propertiesOf({ ends, columns }: TableDefinition): ManifestColumn[] {
  return ends ? columns.slice(2) : columns;
}
