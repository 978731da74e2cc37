import { useFalkorDb } from '../../../test/engine.js';

await useFalkorDb();
await import('../../cypher/confinement.spec.js');
