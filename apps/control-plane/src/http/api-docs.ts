import { openApiDocument } from '@graph-olap/service-kit';
import type { INestApplication } from '@nestjs/common';
import { SwaggerModule } from '@nestjs/swagger';
import type { OpenAPIObject } from '@nestjs/swagger';

function documentOf(app: INestApplication): OpenAPIObject {
  const document = openApiDocument(app, {
    title: 'Graph OLAP',
    description:
      'Describe a graph as SQL (a mapping), export it (a snapshot) and load it (an instance). ' +
      'Each running instance describes its own API at `<instance_url>/openapi.json`.',
  });
  const service = { type: 'apiKey', in: 'header', name: 'X-Internal-Api-Key' } as const;
  const securitySchemes = { ...document.components?.securitySchemes, service };
  return { ...document, components: { ...document.components, securitySchemes } };
}

/** Swagger UI at /api/docs, and the document at /api/docs-json. */
export function serveApiDocs(app: INestApplication): void {
  SwaggerModule.setup('api/docs', app, () => documentOf(app), {
    customSiteTitle: 'Graph OLAP API',
    // The default validator is a service on the internet.
    swaggerOptions: { validatorUrl: null },
  });
}
