import 'reflect-metadata';
import type { AddressInfo } from 'node:net';
import type { DynamicModule, Type } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import type { NestExpressApplication } from '@nestjs/platform-express';
import { Drain } from './drain.js';
import { ErrorFilter } from './error-response.js';
import type { ErrorTranslator } from './error-response.js';
import { ExpressServer } from './express-server.js';
import { jsonBody } from './json-body.js';
import type { JsonParser } from './json-body.js';
import { nestLogger } from './logger.js';
import { Metrics, MetricsModule } from './metrics.js';
import { assignRequestId } from './request-context.js';
import { StartupError } from './settings.js';
import type { HttpSettings } from './settings.js';
import { DtoPipe } from './validation.js';

export interface HttpAppOptions {
  module: Type | DynamicModule;
  settings: HttpSettings;
  parseJson?: JsonParser;
  translateError?: ErrorTranslator;
  /** Runs before bodies are read, for middleware that streams them, and for API docs. */
  configure?: (app: NestExpressApplication) => void;
}

export interface RunningService {
  url: string;
  close(): Promise<void>;
}

class RootModule {}

/** A Nest app with what every service shares: request ids, logs, metrics, validation, errors. */
export async function createHttpApp(options: HttpAppOptions): Promise<NestExpressApplication> {
  const drain = new Drain(options.settings.shutdownSeconds);
  const root: DynamicModule = {
    module: RootModule,
    imports: [MetricsModule, options.module],
    providers: [{ provide: Drain, useValue: drain }],
  };
  const app = await NestFactory.create<NestExpressApplication>(root, new ExpressServer(), {
    logger: nestLogger,
    bodyParser: false,
    abortOnError: false,
  });
  app.disable('x-powered-by');
  app.disable('etag');
  app.use(assignRequestId, app.get(Metrics).observe);
  options.configure?.(app);
  app.use(jsonBody(options.settings.maxBodyBytes, options.parseJson));
  app.useGlobalPipes(new DtoPipe());
  app.useGlobalFilters(new ErrorFilter(options.translateError));
  // Longer than clients keep an idle connection, so that they never reuse one as it closes.
  app.getHttpServer().keepAliveTimeout = 75_000;
  drain.watch(app.getHttpServer());
  return app;
}

/** Starts listening, and returns the address at which this machine reaches the app. */
export async function listen(
  app: NestExpressApplication,
  { host, port }: HttpSettings,
): Promise<string> {
  try {
    await app.listen(port, host);
  } catch (error) {
    await app.close();
    if ((error as NodeJS.ErrnoException).code !== 'EADDRINUSE') throw error;
    throw new StartupError(`Port ${port} is in use. Choose another with GRAPH_OLAP_PORT.`);
  }
  const { address, family, port: boundPort } = app.getHttpServer().address() as AddressInfo;
  return `http://${family === 'IPv6' ? `[${address}]` : address}:${boundPort}`;
}
