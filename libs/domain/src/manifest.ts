import type { DefinitionKind, Definitions, RowRules } from './definitions.js';
import type { GraphType } from './graph-type.js';

export const MANIFEST_FORMAT_VERSION = 1;

export interface ManifestColumn {
  name: string;
  type: GraphType;
}

export interface ManifestFile {
  /** The file's key in the object store. */
  key: string;
  row_count: number;
  size_bytes: number;
  sha256: string;
}

/** The rows of one definition, exactly as its query returned them: no row rule is applied yet. */
export interface ManifestTable {
  kind: DefinitionKind;
  /** The label or edge type. */
  name: string;
  /**
   * In file order: the key (for an edge, both keys), then the properties. An edge's key has the
   * type of its node's key, except that integer keys are always INT64.
   */
  columns: ManifestColumn[];
  row_count: number;
  files: ManifestFile[];
}

/** Written last, so a snapshot with a manifest is whole. */
export interface SnapshotManifest extends Definitions, RowRules {
  format_version: number;
  snapshot_id: number;
  mapping_id: number;
  mapping_version: number;
  created_at: string;
  tables: ManifestTable[];
}

export function parseManifest(text: string): SnapshotManifest {
  const manifest = JSON.parse(text) as SnapshotManifest;
  if (manifest.format_version !== MANIFEST_FORMAT_VERSION) {
    throw new Error(
      `The snapshot has format version ${manifest.format_version}, and this release reads ` +
        `version ${MANIFEST_FORMAT_VERSION}. Upgrade Graph OLAP, or make a new snapshot.`,
    );
  }
  return manifest;
}
