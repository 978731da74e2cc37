import {
  CreateGraphDto,
  DeletedGraphDto,
  GraphDefinitionDto,
  GraphEstimateDto,
  NamedGraphDto,
  NamedGraphListDto,
} from '@graph-olap/contracts';
import type { Actor } from '@graph-olap/domain';
import { Body, Controller, Delete, Get, HttpCode, Param, Post } from '@nestjs/common';
import { ApiOkResponse, ApiTags } from '@nestjs/swagger';
import { Caller } from '../http/caller.js';
import { GraphsService } from './graphs.service.js';

@ApiTags('Projections')
@Controller('graphs')
export class GraphsController {
  constructor(private readonly service: GraphsService) {}

  @Post()
  @HttpCode(200)
  @ApiOkResponse({ description: 'The projection is in memory.', type: NamedGraphDto })
  create(@Caller() caller: Actor, @Body() request: CreateGraphDto): Promise<NamedGraphDto> {
    return this.service.create(caller, request);
  }

  @Post('estimate')
  @HttpCode(200)
  @ApiOkResponse({ description: 'The memory that it would take.', type: GraphEstimateDto })
  estimate(@Body() request: GraphDefinitionDto): Promise<GraphEstimateDto> {
    return this.service.estimate(request);
  }

  @Get()
  @ApiOkResponse({ description: 'The named projections, oldest first.', type: NamedGraphListDto })
  list(): NamedGraphListDto {
    return this.service.list();
  }

  @Get(':name')
  @ApiOkResponse({ description: 'One named projection.', type: NamedGraphDto })
  read(@Param('name') name: string): NamedGraphDto {
    return this.service.read(name);
  }

  @Delete(':name')
  @ApiOkResponse({ description: 'It is gone, with its properties.', type: DeletedGraphDto })
  delete(@Caller() caller: Actor, @Param('name') name: string): DeletedGraphDto {
    return this.service.delete(caller, name);
  }
}
