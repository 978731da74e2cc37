import { runService } from '@graph-olap/service-kit';
import { startWorker } from './start-worker.js';

await runService('export-worker', startWorker);
