import {
  ConcurrencyDto,
  ExportConfigDto,
  LifecycleConfigDto,
  MaintenanceDto,
  UpdateConcurrencyDto,
  UpdatedDto,
  UpdateExportConfigDto,
  UpdateLifecycleConfigDto,
  UpdateMaintenanceDto,
} from '@graph-olap/contracts';
import { Body, Controller, Get, Put } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { CurrentUser } from '../http/access.js';
import { Endpoint } from '../http/endpoint.js';
import type { Caller } from '../users/user.entity.js';
import { ConfigRepository } from './config.repository.js';

@ApiTags('Config')
@Controller('api/config')
export class ConfigController {
  constructor(private readonly config: ConfigRepository) {}

  @Get('lifecycle')
  @Endpoint('Read default and maximum lifetimes', { allow: 'ops', data: LifecycleConfigDto })
  lifecycle(): Promise<LifecycleConfigDto> {
    return this.config.read('lifecycle');
  }

  @Put('lifecycle')
  @Endpoint('Change lifetimes; null clears one', { allow: 'ops', data: UpdatedDto })
  async setLifecycle(
    @CurrentUser() caller: Caller,
    @Body() body: UpdateLifecycleConfigDto,
  ): Promise<UpdatedDto> {
    const stored = await this.config.change(caller, 'lifecycle', (current) => ({
      mapping: { ...current.mapping, ...body.mapping },
      snapshot: { ...current.snapshot, ...body.snapshot },
      instance: { ...current.instance, ...body.instance },
      result: { ...current.result, ...body.result },
    }));
    return { ...stored, updated: true };
  }

  @Get('concurrency')
  @Endpoint('Read the limits on instances', { allow: 'ops', data: ConcurrencyDto })
  concurrency(): Promise<ConcurrencyDto> {
    return this.config.read('concurrency');
  }

  @Put('concurrency')
  @Endpoint('Change the limits on instances', { allow: 'ops', data: ConcurrencyDto })
  setConcurrency(
    @CurrentUser() caller: Caller,
    @Body() body: UpdateConcurrencyDto,
  ): Promise<ConcurrencyDto> {
    return this.config.change(caller, 'concurrency', (current) => ({
      per_analyst: body.per_analyst ?? current.per_analyst,
      cluster_total: body.cluster_total ?? current.cluster_total,
    }));
  }

  @Get('maintenance')
  @Endpoint('Read maintenance mode', { allow: 'ops', data: MaintenanceDto })
  maintenance(): Promise<MaintenanceDto> {
    return this.config.read('maintenance');
  }

  @Put('maintenance')
  @Endpoint('Switch maintenance mode', { allow: 'ops', data: MaintenanceDto })
  setMaintenance(
    @CurrentUser() caller: Caller,
    @Body() { enabled, message }: UpdateMaintenanceDto,
  ): Promise<MaintenanceDto> {
    return this.config.change(caller, 'maintenance', () => ({ enabled, message: message ?? '' }));
  }

  @Get('export')
  @Endpoint('Read the export time limit', { allow: 'ops', data: ExportConfigDto })
  export(): Promise<ExportConfigDto> {
    return this.config.read('export');
  }

  @Put('export')
  @Endpoint('Change the export time limit', { allow: 'ops', data: ExportConfigDto })
  setExport(
    @CurrentUser() caller: Caller,
    @Body() body: UpdateExportConfigDto,
  ): Promise<ExportConfigDto> {
    return this.config.change(caller, 'export', (current) => ({
      max_duration_seconds: body.max_duration_seconds ?? current.max_duration_seconds,
    }));
  }
}
