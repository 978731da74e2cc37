import type { WrapperType } from '@graph-olap/domain';

export interface PodKind {
  /** Names its image; without the prefix `GRAPH_OLAP_`. */
  imageSetting: string;
  /** Scratch space for each GB of memory: the snapshot's files, the engine's, and results. */
  diskPerMemory: number;
}

/** All that differs between the pods of two engines. */
export const POD_KINDS: Record<WrapperType, PodKind> = {
  ryugraph: { imageSetting: 'K8S_RYUGRAPH_IMAGE', diskPerMemory: 3 },
  falkordb: { imageSetting: 'K8S_FALKORDB_IMAGE', diskPerMemory: 2 },
};
