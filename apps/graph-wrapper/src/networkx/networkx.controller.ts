import {
  AlgorithmFilterDto,
  AlgorithmInfoDto,
  AlgorithmListDto,
  AlgorithmRunDto,
  ExecutionDto,
  RunWaitDto,
} from '@graph-olap/contracts';
import type { Actor } from '@graph-olap/domain';
import { Body, Controller, Get, Param, Post, Query, Res } from '@nestjs/common';
import { ApiAcceptedResponse, ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import type { Response } from 'express';
import { Executions } from '../algorithms/executions.js';
import { Caller } from '../http/caller.js';
import { NetworkxCatalog } from './catalog.js';
import { NetworkxService } from './networkx.service.js';

@ApiTags('NetworkX')
@Controller('networkx')
export class NetworkxController {
  constructor(
    private readonly catalog: NetworkxCatalog,
    private readonly service: NetworkxService,
    private readonly executions: Executions,
  ) {}

  @Get('algorithms')
  @ApiOkResponse({
    description: 'The functions on offer; without Python, those that need none.',
    type: AlgorithmListDto,
  })
  list(@Query() filter: AlgorithmFilterDto): Promise<AlgorithmListDto> {
    return this.catalog.list(filter);
  }

  @Get('algorithms/:name')
  @ApiOkResponse({ description: 'One function and its parameters.', type: AlgorithmInfoDto })
  describe(@Param('name') name: string): Promise<AlgorithmInfoDto> {
    return this.catalog.describe(name);
  }

  @Post(':name')
  @ApiOperation({ summary: 'Run a NetworkX function' })
  @ApiOkResponse({ description: 'The function has returned.', type: ExecutionDto })
  @ApiAcceptedResponse({ description: 'It has not yet; poll its status.', type: ExecutionDto })
  async run(
    @Caller() caller: Actor,
    @Param('name') name: string,
    @Body() request: AlgorithmRunDto,
    @Query() { wait }: RunWaitDto,
    @Res({ passthrough: true }) response: Response,
  ): Promise<ExecutionDto> {
    const execution = await this.service.run(caller, name, request, wait);
    response.status(execution.status === 'running' ? 202 : 200);
    return execution;
  }

  @Get('status/:id')
  @ApiOkResponse({ description: 'One run.', type: ExecutionDto })
  status(@Param('id') id: string): ExecutionDto {
    return this.executions.find(id).toDto();
  }
}
