import { useFalkorDb } from '../../../test/engine.js';

await useFalkorDb();
await import('../../algorithms/algorithms.spec.js');
