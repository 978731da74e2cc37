import { useFalkorDb } from '../../../test/engine.js';

await useFalkorDb();
await import('../../query/query.spec.js');
