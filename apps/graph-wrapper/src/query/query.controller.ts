import { QueryRequestDto } from '@graph-olap/contracts';
import type { Actor } from '@graph-olap/domain';
import { Disconnected } from '@graph-olap/service-kit';
import { Body, Controller, Post, Res } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import type { Response } from 'express';
import { Caller } from '../http/caller.js';
import { ApiRowsResponse } from '../http/rows-response.js';
import { QueryService } from './query.service.js';
import { sendRows } from './send-result.js';

@ApiTags('Queries')
@Controller()
export class QueryController {
  constructor(private readonly queries: QueryService) {}

  @Post('query')
  @ApiOperation({ summary: 'Run a read-only Cypher query' })
  @ApiRowsResponse()
  query(
    @Caller() caller: Actor,
    @Body() request: QueryRequestDto,
    @Disconnected() abandoned: AbortSignal,
    @Res() response: Response,
  ): Promise<void> {
    return sendRows(response, this.queries, (output) =>
      this.queries.run(caller, request, output, abandoned),
    );
  }
}
