import { useFalkorDb } from '../../../test/engine.js';

await useFalkorDb();
await import('../../algorithms/vectors.spec.js');
