import {
  IdParamDto,
  LoadProgressDto,
  WaitQueryDto,
  WrapperFailedDto,
  WrapperRunningDto,
} from '@graph-olap/contracts';
import type { Assignment } from '@graph-olap/contracts';
import { Disconnected } from '@graph-olap/service-kit';
import { Body, Controller, Get, HttpCode, Param, Post, Query } from '@nestjs/common';
import { ApiExcludeController } from '@nestjs/swagger';
import { Allow } from '../http/access.js';
import { WrapperReportsService } from './wrapper-reports.service.js';

@ApiExcludeController()
@Allow('wrapper')
@Controller('api/internal/instances/:id')
export class WrapperReportsController {
  constructor(private readonly reports: WrapperReportsService) {}

  @Get('assignment')
  async assignment(
    @Param() { id }: IdParamDto,
    @Query() { wait }: WaitQueryDto,
    @Disconnected() signal: AbortSignal,
  ): Promise<{ assignment: Assignment | null }> {
    return { assignment: await this.reports.assignment(id, wait, signal) };
  }

  @Post('progress')
  @HttpCode(204)
  progress(@Param() { id }: IdParamDto, @Body() body: LoadProgressDto): Promise<void> {
    return this.reports.progress(id, body);
  }

  @Post('running')
  @HttpCode(204)
  running(@Param() { id }: IdParamDto, @Body() body: WrapperRunningDto): Promise<void> {
    return this.reports.running(id, body);
  }

  @Post('failed')
  @HttpCode(204)
  failed(@Param() { id }: IdParamDto, @Body() body: WrapperFailedDto): Promise<void> {
    return this.reports.failed(id, body);
  }
}
