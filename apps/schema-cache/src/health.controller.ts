import { VERSION } from '@graph-olap/domain';
import { OpenRoute } from '@graph-olap/service-kit';
import { Controller, Get } from '@nestjs/common';

/** Neither check asks the warehouse: answering without it is what this service is for. */
@Controller()
export class HealthController {
  @Get('health')
  @OpenRoute()
  health(): { status: string; version: string } {
    return { status: 'healthy', version: VERSION };
  }

  /** A tenant's stored copy is loaded when it is first needed, so to listen is to be ready. */
  @Get('ready')
  @OpenRoute()
  ready(): { status: string; version: string } {
    return { status: 'ready', version: VERSION };
  }
}
