import { Controller, Get, Global, Header, Injectable, Module } from '@nestjs/common';
import { ApiOkResponse, ApiProduces, ApiTags } from '@nestjs/swagger';
import type { NextFunction, Request, Response } from 'express';
import { collectDefaultMetrics, Histogram, Registry } from 'prom-client';
import { log } from './logger.js';
import { requestIdOf } from './request-context.js';
import { OpenRoute } from './credentials.js';

const QUIET_PATHS = /^\/(health|ready|live|metrics|api\/internal\/.*)$/;

@Injectable()
export class Metrics {
  readonly registry = new Registry();

  private readonly requestSeconds = new Histogram({
    name: 'http_request_duration_seconds',
    help: 'Time to answer an HTTP request.',
    labelNames: ['method', 'route', 'status'],
    registers: [this.registry],
  });

  constructor() {
    collectDefaultMetrics({ register: this.registry, eventLoopMonitoringPrecision: 100 });
  }

  /** Middleware that times and logs each request. */
  readonly observe = (request: Request, response: Response, next: NextFunction): void => {
    const { method, path } = request;
    const stopTimer = this.requestSeconds.startTimer();
    response.once('finish', () => {
      const status = response.statusCode;
      // The route's pattern, not its path, keeps the number of series bounded.
      const seconds = stopTimer({ method, route: request.route?.path ?? 'other', status });
      const level = QUIET_PATHS.test(path) ? 'debug' : 'info';
      const duration_ms = Math.round(seconds * 1000);
      log[level]({ method, path, status, duration_ms, request_id: requestIdOf(response) });
    });
    next();
  };
}

@ApiTags('Health')
@Controller()
export class MetricsController {
  constructor(private readonly metrics: Metrics) {}

  @Get('metrics')
  @OpenRoute()
  @Header('Content-Type', Registry.PROMETHEUS_CONTENT_TYPE)
  @ApiProduces('text/plain')
  @ApiOkResponse({ description: 'Prometheus metrics.', schema: { type: 'string' } })
  read(): Promise<string> {
    return this.metrics.registry.metrics();
  }
}

@Global()
@Module({ controllers: [MetricsController], providers: [Metrics], exports: [Metrics] })
export class MetricsModule {}
