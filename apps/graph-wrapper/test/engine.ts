// The engine suite is the spec files that falkordb/suite runs a second time, on FalkorDB.
import type { WrapperType } from '@graph-olap/domain';
import { falkorDbEnvironment } from '@graph-olap/testing';

/** What this test file's wrappers run on, unless they are told otherwise. */
export const engine = { type: 'ryugraph' as WrapperType, settings: {} };

/** Call it before the file's tests are declared. */
export async function useFalkorDb(): Promise<void> {
  engine.type = 'falkordb';
  engine.settings = { GRAPH_OLAP_WRAPPER_TYPE: 'falkordb', ...(await falkorDbEnvironment()) };
}

/** For where the dialects differ. */
export function byEngine<T>(choices: Record<WrapperType, T>): T {
  return choices[engine.type];
}

/** Binds `n` to the nodes of all these labels. */
export function matchAny(...labels: string[]): string {
  return byEngine({
    ryugraph: `MATCH (n:${labels.join(':')})`,
    falkordb: `MATCH (n) WHERE n:${labels.join(' OR n:')}`,
  });
}

/** Test cases that only Ladybug's dialect has. */
export function ladybugOnly<T>(...cases: T[]): T[] {
  return byEngine({ ryugraph: cases, falkordb: [] });
}
