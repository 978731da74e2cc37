import {
  GraphSchemaDto,
  LockResponseDto,
  WrapperHealthDto,
  WrapperStatusDto,
} from '@graph-olap/contracts';
import { Controller, Get } from '@nestjs/common';
import { ApiOkResponse, ApiTags } from '@nestjs/swagger';
import { Executions } from '../algorithms/executions.js';
import { StatusService } from './status.service.js';

@ApiTags('Graph')
@Controller()
export class StatusController {
  constructor(
    private readonly service: StatusService,
    private readonly executions: Executions,
  ) {}

  @Get('health')
  @ApiOkResponse({ description: 'The process answers.', type: WrapperHealthDto })
  health(): WrapperHealthDto {
    return this.service.health();
  }

  @Get('ready')
  @ApiOkResponse({ description: 'The graph is loaded; until then, 503.', type: WrapperHealthDto })
  ready(): WrapperHealthDto {
    return this.service.readiness();
  }

  @Get('status')
  @ApiOkResponse({ description: 'The state and size of the instance.', type: WrapperStatusDto })
  status(): Promise<WrapperStatusDto> {
    return this.service.status();
  }

  @Get('schema')
  @ApiOkResponse({ description: 'Labels, edge types and properties.', type: GraphSchemaDto })
  schema(): Promise<GraphSchemaDto> {
    return this.service.schema();
  }

  @Get('lock')
  @ApiOkResponse({ description: 'Who is running an algorithm.', type: LockResponseDto })
  lock(): LockResponseDto {
    return { lock: this.executions.lock() };
  }
}
