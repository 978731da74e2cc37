import { useFalkorDb } from '../../../test/engine.js';

await useFalkorDb();
await import('../../projections/projections.spec.js');
