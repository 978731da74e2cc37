import { join } from 'node:path';
import { homeLayout } from '@graph-olap/processes';
import type { Settings } from '../settings.js';
import { ProcessRuntime } from './process-runtime.js';
import type { Runtime } from './runtime.js';

export async function createRuntime(
  settings: Settings,
  installationId: string,
  storeFolder: string | undefined,
): Promise<Runtime> {
  if (settings.kubernetes) {
    // The client takes most of a second to load, which the local stack is spared.
    const { KubernetesRuntime } = await import(
      /* webpackChunkName: "kubernetes" */ './kubernetes/kubernetes-runtime.js'
    );
    return new KubernetesRuntime(settings.kubernetes, installationId);
  }
  const home = homeLayout(settings.home);
  return new ProcessRuntime({
    program: settings.wrapperProgram,
    instancesFolder: join(home.instances, installationId),
    builtGraphsFolder: join(home.cache, 'graphs', installationId),
    storeFolder,
    python: settings.python,
    pythonFolder: join(home.cache, 'python'),
    falkorDbFolder: settings.falkorDbFolder,
    spareCount: settings.spareWrappers,
    spareLogsFolder: home.spareLogs,
  });
}
