import { useFalkorDb } from '../../../test/engine.js';

await useFalkorDb();
await import('../../projections/shapes.spec.js');
