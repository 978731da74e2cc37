import { findAlgorithm } from '@graph-olap/algorithms';
import {
  AlgorithmFilterDto,
  AlgorithmInfoDto,
  AlgorithmListDto,
  AlgorithmRunDto,
  CancelledExecutionDto,
  ExecutionDto,
  ExecutionFilterDto,
  ExecutionListDto,
  RunWaitDto,
} from '@graph-olap/contracts';
import type { Actor } from '@graph-olap/domain';
import { Body, Controller, Delete, Get, Param, Post, Query, Res } from '@nestjs/common';
import { ApiAcceptedResponse, ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import type { Response } from 'express';
import { Caller } from '../http/caller.js';
import { AlgorithmsService } from './algorithms.service.js';
import { describeAlgorithm, listAlgorithms } from './discovery.js';
import { Executions } from './executions.js';
import { kernelMethod } from './method.js';

@ApiTags('Algorithms')
@Controller()
export class AlgorithmsController {
  constructor(
    private readonly service: AlgorithmsService,
    private readonly executions: Executions,
  ) {}

  @Get('algo/algorithms')
  @ApiOkResponse({ description: 'The algorithms on offer.', type: AlgorithmListDto })
  list(@Query() filter: AlgorithmFilterDto): AlgorithmListDto {
    return listAlgorithms(filter);
  }

  @Get('algo/algorithms/:name')
  @ApiOkResponse({ description: 'One algorithm and its parameters.', type: AlgorithmInfoDto })
  describe(@Param('name') name: string): AlgorithmInfoDto {
    return describeAlgorithm(findAlgorithm(name));
  }

  @Post(['algo/:name', 'algorithms/:name'])
  @ApiOperation({ summary: 'Run an algorithm' })
  @ApiOkResponse({ description: 'The run has ended.', type: ExecutionDto })
  @ApiAcceptedResponse({ description: 'It is still running; poll its status.', type: ExecutionDto })
  async run(
    @Caller() caller: Actor,
    @Param('name') name: string,
    @Body() request: AlgorithmRunDto,
    @Query() { wait }: RunWaitDto,
    @Res() response: Response,
  ): Promise<void> {
    const execution = await this.service.run(caller, kernelMethod(name), request, wait);
    response.status(execution.status === 'running' ? 202 : 200).json(execution);
  }

  @Get('algo/status/:id')
  @ApiOkResponse({ description: 'One run.', type: ExecutionDto })
  status(@Param('id') id: string): ExecutionDto {
    return this.executions.find(id).toDto();
  }

  @Get('algo/executions')
  @ApiOkResponse({ description: 'Recent runs, newest first.', type: ExecutionListDto })
  history(@Query() filter: ExecutionFilterDto): ExecutionListDto {
    return this.executions.list(filter);
  }

  @Delete('algo/executions/:id')
  @ApiOkResponse({
    description: 'The run has stopped and wrote nothing.',
    type: CancelledExecutionDto,
  })
  cancel(@Caller() caller: Actor, @Param('id') id: string): Promise<CancelledExecutionDto> {
    return this.service.cancel(caller, id);
  }
}
