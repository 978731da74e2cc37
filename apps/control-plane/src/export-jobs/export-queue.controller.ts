import {
  ClaimJobsDto,
  CompleteJobDto,
  FailJobDto,
  IdParamDto,
  LeaseDto,
} from '@graph-olap/contracts';
import type { ClaimedJob } from '@graph-olap/contracts';
import { Disconnected } from '@graph-olap/service-kit';
import { Body, Controller, HttpCode, Param, Post } from '@nestjs/common';
import { ApiExcludeController } from '@nestjs/swagger';
import { Allow } from '../http/access.js';
import { ExportQueueService } from './export-queue.service.js';

@ApiExcludeController()
@Allow('service')
@Controller('api/internal/export-jobs')
export class ExportQueueController {
  constructor(private readonly queue: ExportQueueService) {}

  @Post('claim')
  @HttpCode(200)
  async claim(
    @Body() body: ClaimJobsDto,
    @Disconnected() signal: AbortSignal,
  ): Promise<{ jobs: ClaimedJob[] }> {
    return { jobs: await this.queue.claim(body, signal) };
  }

  @Post(':id/renew')
  @HttpCode(204)
  renew(@Param() { id }: IdParamDto, @Body() { lease }: LeaseDto): Promise<void> {
    return this.queue.renew({ id, lease });
  }

  @Post(':id/release')
  @HttpCode(204)
  release(@Param() { id }: IdParamDto, @Body() { lease }: LeaseDto): Promise<void> {
    return this.queue.release({ id, lease });
  }

  @Post(':id/complete')
  @HttpCode(204)
  complete(@Param() { id }: IdParamDto, @Body() body: CompleteJobDto): Promise<void> {
    return this.queue.complete(id, body);
  }

  @Post(':id/fail')
  @HttpCode(204)
  fail(@Param() { id }: IdParamDto, @Body() body: FailJobDto): Promise<void> {
    return this.queue.fail(id, body);
  }
}
