import { runService } from '@graph-olap/service-kit';
import { startControlPlane } from './start-control-plane.js';

await runService('control plane', startControlPlane);
