import { useFalkorDb } from '../../../test/engine.js';

await useFalkorDb();
await import('../../models/models.spec.js');
