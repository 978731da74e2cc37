import { PARQUET_MEDIA_TYPE, QueryRequestDto, QueryResultDto } from '@graph-olap/contracts';
import { Body, Controller, Post, Res } from '@nestjs/common';
import {
  ApiExtraModels,
  ApiOkResponse,
  ApiOperation,
  ApiTags,
  getSchemaPath,
} from '@nestjs/swagger';
import type { Response } from 'express';
import { QueryService } from './query.service.js';
import { sendJson, sendParquet } from './send-result.js';

@ApiTags('Queries')
@Controller()
export class QueryController {
  constructor(private readonly queries: QueryService) {}

  @Post('query')
  @ApiOperation({ summary: 'Run a read-only Cypher query' })
  @ApiExtraModels(QueryResultDto)
  @ApiOkResponse({
    description: 'The result, in the form that the Accept header asks for.',
    content: {
      'application/json': { schema: { $ref: getSchemaPath(QueryResultDto) } },
      [PARQUET_MEDIA_TYPE]: { schema: { type: 'string', format: 'binary' } },
    },
  })
  async query(@Body() request: QueryRequestDto, @Res() response: Response): Promise<void> {
    response.status(200).vary('Accept');
    if (response.req.accepts('application/json', PARQUET_MEDIA_TYPE) === PARQUET_MEDIA_TYPE) {
      await this.queries.asParquet(request, (result) => sendParquet(response, result));
    } else {
      sendJson(response, await this.queries.asJson(request));
    }
  }
}
