import { InstanceSizeDto } from '@graph-olap/contracts';
import type { WrapperUsage } from '@graph-olap/contracts';
import { Body, Controller, Get, Put, UseGuards } from '@nestjs/common';
import { ApiExcludeController } from '@nestjs/swagger';
import { ControlPlaneOnly } from '../http/caller.js';
import { StatusService } from './status.service.js';

@ApiExcludeController()
@UseGuards(new ControlPlaneOnly())
@Controller('internal')
export class InternalController {
  constructor(private readonly service: StatusService) {}

  @Put('size')
  async resize(@Body() size: InstanceSizeDto): Promise<{ engine_threads: number }> {
    return { engine_threads: await this.service.resize(size) };
  }

  @Get('usage')
  usage(): Promise<WrapperUsage> {
    return this.service.usage();
  }
}
