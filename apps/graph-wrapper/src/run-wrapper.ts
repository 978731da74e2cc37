import { createHttpApp, Drain, listen, runService } from '@graph-olap/service-kit';
import { awaitInstance } from './await-instance.js';
import type { GraphEngine } from './engine/graph-engine.js';
import { parseExactJson } from './http/exact-json.js';
import { gatewayOnly } from './http/gateway-only.js';
import { OpenApi } from './http/open-api.js';
import { Lifecycle } from './instance/lifecycle.js';
import { Settings } from './settings.js';
import { WrapperModule } from './wrapper.module.js';

export async function runWrapper(engine: GraphEngine): Promise<void> {
  if (process.env.GRAPH_OLAP_INSTANCE_FROM === 'parent') await awaitInstance();
  await runService('graph wrapper', async (environment) => {
    const settings = new Settings(environment);
    const app = await createHttpApp({
      module: WrapperModule.around(engine, settings),
      settings: settings.http,
      parseJson: parseExactJson,
      configure: (app) => app.use(gatewayOnly(settings.instanceToken)),
    });
    app.get(OpenApi).app = app;

    const url = await listen(app, settings.http);
    const lifecycle = app.get(Lifecycle);
    lifecycle.start(url);
    return {
      url,
      close: async () => {
        lifecycle.stop();
        await app.get(Drain).finishRequests();
        await Promise.all([app.close(), engine.close()]);
      },
    };
  });
}
