import type { Catalog } from '../child/catalog.js';
import type { Row } from '../child/session.js';
import { refuseStructsInLambdas } from './lambda-structs.js';
import { settleMixedTypes } from './mixed-types.js';
import { refuseFaultyPatterns } from './pattern-faults.js';
import { refuseMisreadNodes } from './reused-nodes.js';
import { honourOffsets } from './zoned-times.js';

/** Rewrites or refuses the queries that Ladybug 0.22 would answer wrongly without a word. */
export function guardQuery(query: string, parameters: Row, catalog: Catalog): string {
  refuseStructsInLambdas(query);
  refuseFaultyPatterns(query, parameters, catalog);
  refuseMisreadNodes(query, catalog);
  return honourOffsets(settleMixedTypes(query, catalog), parameters, catalog);
}
