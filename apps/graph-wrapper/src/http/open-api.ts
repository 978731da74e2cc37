import { openApiDocument } from '@graph-olap/service-kit';
import { Controller, Get, Injectable } from '@nestjs/common';
import type { INestApplication } from '@nestjs/common';
import { ApiOkResponse, ApiTags } from '@nestjs/swagger';
import type { OpenAPIObject } from '@nestjs/swagger';

/** Builds the document when it is first asked for, to keep that out of every instance's start. */
@Injectable()
export class OpenApi {
  app!: INestApplication;
  private built?: OpenAPIObject;

  document(): OpenAPIObject {
    this.built ??= openApiDocument(this.app, {
      title: 'Graph OLAP instance',
      description: "Cypher and algorithms on one graph. Paths are relative to the instance's URL.",
    });
    return this.built;
  }
}

@ApiTags('Graph')
@Controller()
export class OpenApiController {
  constructor(private readonly openApi: OpenApi) {}

  @Get('openapi.json')
  @ApiOkResponse({ description: 'This document.', schema: { type: 'object' } })
  read(): OpenAPIObject {
    return this.openApi.document();
  }
}
