import { useFalkorDb } from '../../../test/engine.js';

await useFalkorDb();
await import('../../loading/reopening.spec.js');
