import { PARQUET_MEDIA_TYPE, QueryResultDto } from '@graph-olap/contracts';
import { applyDecorators } from '@nestjs/common';
import { ApiExtraModels, ApiOkResponse, getSchemaPath } from '@nestjs/swagger';

/** Documents a route that answers with rows, as JSON or Parquet. */
export function ApiRowsResponse(): MethodDecorator {
  return applyDecorators(
    ApiExtraModels(QueryResultDto),
    ApiOkResponse({
      description: 'The result, in the form that the Accept header asks for.',
      content: {
        'application/json': { schema: { $ref: getSchemaPath(QueryResultDto) } },
        [PARQUET_MEDIA_TYPE]: { schema: { type: 'string', format: 'binary' } },
      },
    }),
  );
}
