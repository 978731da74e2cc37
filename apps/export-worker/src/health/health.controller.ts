import { messageOf, UnavailableError, VERSION } from '@graph-olap/domain';
import { OpenRoute } from '@graph-olap/service-kit';
import { ObjectStore } from '@graph-olap/storage';
import { Warehouse } from '@graph-olap/warehouse';
import { Controller, Get } from '@nestjs/common';

interface Status {
  status: string;
  version: string;
}

@Controller()
export class HealthController {
  constructor(
    private readonly warehouse: Warehouse,
    private readonly store: ObjectStore,
  ) {}

  @Get('health')
  @OpenRoute()
  health(): Status {
    return { status: 'healthy', version: VERSION };
  }

  /** The control plane is left out: its own readiness may wait for the worker's. */
  @Get('ready')
  @OpenRoute()
  async ready(): Promise<Status> {
    try {
      await Promise.all([this.warehouse.ping(), this.store.ping()]);
    } catch (error) {
      throw new UnavailableError(`The export worker is not ready: ${messageOf(error)}`);
    }
    return { status: 'ready', version: VERSION };
  }
}
