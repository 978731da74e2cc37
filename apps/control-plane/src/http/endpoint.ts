import { MetaDto, PageMetaDto, toDto } from '@graph-olap/contracts';
import type { Role } from '@graph-olap/domain';
import { requestIdOf } from '@graph-olap/service-kit';
import { applyDecorators, HttpCode, UseInterceptors } from '@nestjs/common';
import type { NestInterceptor, Type } from '@nestjs/common';
import {
  ApiExtraModels,
  ApiOperation,
  ApiResponse,
  ApiSecurity,
  getSchemaPath,
} from '@nestjs/swagger';
import type { Response } from 'express';
import { map } from 'rxjs';
import type { Page } from '../database/paging.js';
import { Allow } from './access.js';

type Shape = 'data' | 'list' | 'page' | 'bare';

/**
 * The answer is one of: `data`, a DTO in the envelope; `list` or `page`, an array of them in it;
 * `bare`, a DTO without it. With none of these, and no `file`, it is a 204.
 */
export interface EndpointOptions extends Partial<Record<Shape, Type>> {
  /** Default: any user. */
  allow?: Role | 'service' | 'anyone';
  status?: number;
  /** Further statuses under which the same answer can come. */
  also?: number[];
  /** The media type of a file that the route sends itself. */
  file?: string;
}

const SHAPES: Shape[] = ['data', 'list', 'page', 'bare'];

function schemaOf(shape: Shape, dto: Type): object {
  const item = { $ref: getSchemaPath(dto) };
  if (shape === 'bare') return item;
  return {
    type: 'object',
    required: ['data', 'meta'],
    properties: {
      data: shape === 'data' ? item : { type: 'array', items: item },
      meta: { $ref: getSchemaPath(shape === 'page' ? PageMetaDto : MetaDto) },
    },
  };
}

/** Only the DTO's fields are sent, so a row's other columns cannot leak. */
function bodyOf(shape: Shape, dto: Type, result: object, request_id: string): object {
  const project = (row: object) => toDto(dto, row);
  switch (shape) {
    case 'bare':
      return project(result);
    case 'data':
      return { data: project(result), meta: { request_id } };
    case 'list':
      return { data: (result as object[]).map(project), meta: { request_id } };
    case 'page': {
      const { items, total, offset, limit } = result as Page<object>;
      return { data: items.map(project), meta: { request_id, total, offset, limit } };
    }
  }
}

function answering(shape: Shape, dto: Type, statuses: number[]): MethodDecorator {
  const interceptor: NestInterceptor = {
    intercept(context, next) {
      const requestId = requestIdOf(context.switchToHttp().getResponse<Response>());
      return next.handle().pipe(map((result) => bodyOf(shape, dto, result, requestId)));
    },
  };
  return applyDecorators(
    HttpCode(statuses[0]),
    UseInterceptors(interceptor),
    ApiExtraModels(dto, MetaDto, PageMetaDto),
    ...statuses.map((status) => ApiResponse({ status, schema: schemaOf(shape, dto) })),
  );
}

function answeringWithoutJson(file?: string): MethodDecorator {
  if (!file)
    return applyDecorators(HttpCode(204), ApiResponse({ status: 204, description: 'Done.' }));
  const content = { [file]: { schema: { type: 'string', format: 'binary' } } };
  return ApiResponse({ status: 200, description: 'The file.', content });
}

/** States once who may call a route and what it answers, for the server and for OpenAPI. */
export function Endpoint(summary: string, options: EndpointOptions = {}): MethodDecorator {
  const { allow = 'analyst', status = 200, also = [] } = options;
  const shape = SHAPES.find((candidate) => options[candidate]);
  const dto = shape && options[shape];
  const description = allow === 'admin' || allow === 'ops' ? `Needs the ${allow} role.` : undefined;
  const schemes = allow === 'service' ? ['service'] : ['username', 'bearer'];
  return applyDecorators(
    Allow(allow),
    ApiOperation({ summary, description }),
    ...(allow === 'anyone' ? [] : schemes.map((scheme) => ApiSecurity(scheme))),
    dto ? answering(shape, dto, [status, ...also]) : answeringWithoutJson(options.file),
  );
}
