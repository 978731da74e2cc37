import { ClusterHealthDto, HealthDto, ReadinessDto, StatusDto } from '@graph-olap/contracts';
import { isLoopback } from '@graph-olap/service-kit';
import { Controller, Get, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { Request, Response } from 'express';
import { Clock } from '../clock.js';
import { Endpoint } from '../http/endpoint.js';
import { HealthService } from './health.service.js';

/** A proxy on this machine calls from loopback too, but passes on the name that its user called. */
function isFromThisMachine({ socket, hostname }: Request): boolean {
  return isLoopback(socket.remoteAddress?.replace(/^::ffff:/, '') ?? '') && isLoopback(hostname);
}

@ApiTags('Health')
@Controller()
export class HealthController {
  constructor(
    private readonly service: HealthService,
    private readonly clock: Clock,
  ) {}

  @Get('live')
  @Endpoint('Whether the process answers; checks nothing else', {
    allow: 'anyone',
    bare: StatusDto,
  })
  live(): StatusDto {
    return { status: 'alive' };
  }

  @Get('ready')
  @Endpoint('Whether to send requests here', { allow: 'anyone', bare: ReadinessDto, also: [503] })
  async ready(@Res({ passthrough: true }) response: Response): Promise<ReadinessDto> {
    const readiness = await this.service.readiness();
    if (readiness.status !== 'ready') response.status(503);
    return readiness;
  }

  @Get('health')
  @Endpoint('Probe every dependency', { allow: 'anyone', bare: HealthDto, also: [503] })
  async health(@Res({ passthrough: true }) response: Response): Promise<HealthDto> {
    const health = await this.probe(response);
    if (isFromThisMachine(response.req)) return health;
    // A cause names hosts, buckets and folders, and nobody has signed in for this route.
    for (const check of Object.values(health.checks)) {
      check.error &&= 'GET /api/cluster/health gives ops the cause.';
    }
    return health;
  }

  @Get('api/cluster/health')
  @Endpoint('Probe every component', { allow: 'ops', data: ClusterHealthDto, also: [503] })
  async cluster(@Res({ passthrough: true }) response: Response): Promise<ClusterHealthDto> {
    const { status, checks } = await this.probe(response);
    const { postgres: database, warehouse: starburst, ...others } = checks;
    const components = { database, starburst, kubernetes: checks.runtime, ...others };
    return { status, components, checked_at: this.clock.now() };
  }

  private async probe(response: Response): Promise<HealthDto> {
    const health = await this.service.health();
    if (health.status !== 'healthy') response.status(503);
    return health;
  }
}
