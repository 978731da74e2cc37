import { ResultPageDto } from '@graph-olap/contracts';
import { Controller, Get, Param, Query, Res } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import type { Response } from 'express';
import { ApiRowsResponse } from '../http/rows-response.js';
import { QueryService } from '../query/query.service.js';
import { sendRows } from '../query/send-result.js';
import { Results } from './results.js';

@ApiTags('Algorithms')
@Controller()
export class ResultsController {
  constructor(
    private readonly queries: QueryService,
    private readonly results: Results,
  ) {}

  @Get('algo/results/:id')
  @ApiOperation({ summary: 'The rows of a run in mode stream' })
  @ApiRowsResponse()
  read(
    @Param('id') id: string,
    @Query() page: ResultPageDto,
    @Res() response: Response,
  ): Promise<void> {
    return sendRows(response, this.queries, (output) => this.results.read(id, page, output));
  }
}
