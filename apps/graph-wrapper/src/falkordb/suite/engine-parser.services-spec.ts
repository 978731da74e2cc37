import { useFalkorDb } from '../../../test/engine.js';

await useFalkorDb();
await import('../../cypher/engine-parser.spec.js');
