import { useFalkorDb } from '../../../test/engine.js';

await useFalkorDb();
await import('../../loading/loading.spec.js');
