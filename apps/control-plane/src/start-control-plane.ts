import { createHttpApp, Drain, listen } from '@graph-olap/service-kit';
import type { Environment, RunningService } from '@graph-olap/service-kit';
import { createStore, ObjectStore } from '@graph-olap/storage';
import { createWarehouse, Warehouse } from '@graph-olap/warehouse';
import type { INestApplication } from '@nestjs/common';
import { Addresses } from './addresses.js';
import { Background } from './background.js';
import { Clock } from './clock.js';
import { controlPlaneModule } from './control-plane.module.js';
import { Database } from './database/database.js';
import { Installation } from './database/installation.js';
import { Notifications } from './database/notifications.js';
import { openDatabase, translateDatabaseOutage } from './database/open-database.js';
import { Gateway } from './gateway/gateway.js';
import { WrapperLine } from './gateway/wrapper-line.js';
import { HealthService } from './health/health.service.js';
import { JobRunRepository } from './housekeeping/job-run.repository.js';
import { JobRunner } from './housekeeping/job-runner.js';
import { Scheduler } from './housekeeping/scheduler.js';
import { serveApiDocs } from './http/api-docs.js';
import { browserGuards } from './identity/browser-guards.js';
import { InstanceReconciler } from './instances/instance-reconciler.js';
import { createRuntime } from './runtime/create-runtime.js';
import { Runtime } from './runtime/runtime.js';
import { DataDirs } from './schema/data-dirs.js';
import { Settings } from './settings.js';
import { UserService } from './users/user.service.js';

export interface ControlPlane extends RunningService {
  app: INestApplication;
}

/** For tests that move time, or that need many instances and no graphs. */
export interface Overrides {
  clock?: Clock;
  runtime?: Runtime;
  /** False leaves each tick of the scheduler to the caller. */
  schedule?: boolean;
}

async function createApp(environment: Environment, overrides: Overrides) {
  const settings = new Settings(environment);
  const store = createStore(environment);
  const warehouse = createWarehouse(environment);
  const database = await openDatabase(settings.databaseUrl, settings.databasePoolSize);
  const installation = await Installation.read(database);
  const runtime =
    overrides.runtime ?? (await createRuntime(settings, installation.id, store.folder));
  const module = controlPlaneModule([
    Background,
    { provide: Settings, useValue: settings },
    { provide: Clock, useValue: overrides.clock ?? new Clock() },
    { provide: Database, useValue: database },
    { provide: Installation, useValue: installation },
    { provide: Notifications, useValue: new Notifications(settings.databaseUrl) },
    { provide: Warehouse, useValue: warehouse },
    { provide: ObjectStore, useValue: store },
    { provide: Runtime, useValue: runtime },
  ]);
  return createHttpApp({
    module,
    settings: settings.http,
    translateError: translateDatabaseOutage,
    configure(app) {
      for (const guard of browserGuards(settings)) app.use(guard);
      app.use('/wrapper', app.get(Gateway).handle);
      serveApiDocs(app);
    },
  });
}

/** Requests and work stop first, so that nothing needs or starts a wrapper that is being ended. */
async function close(app: INestApplication): Promise<void> {
  app.get(Notifications).endWaits();
  await app.get(Drain).finishRequests();
  await app.get(Background).close();
  await app.get(Runtime).close();
  await app.close();
  app.get(WrapperLine).close();
  await app.get(Notifications).close();
  await app.get(Warehouse).close();
  await app.get(Database).close();
}

export async function startControlPlane(
  environment: Environment,
  overrides: Overrides = {},
): Promise<ControlPlane> {
  const app = await createApp(environment, overrides);
  const settings = app.get(Settings);
  try {
    await app.get(DataDirs).checkAtStart();
  } catch (error) {
    await close(app);
    throw error;
  }
  await app.get(UserService).ensureOps(settings.opsUsers);
  await app.get(JobRunRepository).register();
  await app.get(Notifications).connect();

  const url = await listen(app, settings.http);
  app.get(Addresses).own = url;
  app.get(InstanceReconciler).follow();
  // Expired instances go before the others are brought back, and readiness waits for both.
  await app.get(JobRunner).catchUp();
  app.get(HealthService).markStarted();
  if (overrides.schedule ?? true) app.get(Scheduler).start();
  return { app, url, close: () => close(app) };
}
