import { ErrorResponseDto } from '@graph-olap/contracts';
import { VERSION } from '@graph-olap/domain';
import type { INestApplication } from '@nestjs/common';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import type { OpenAPIObject } from '@nestjs/swagger';

export interface ApiDocs {
  title: string;
  description: string;
}

const BEARER = "An API key, or the identity provider's token.";

export function openApiDocument(app: INestApplication, docs: ApiDocs): OpenAPIObject {
  const outline = new DocumentBuilder()
    .setTitle(docs.title)
    .setDescription(docs.description)
    .setVersion(VERSION)
    .addApiKey({ type: 'apiKey', in: 'header', name: 'X-Username' }, 'username')
    .addSecurity('bearer', { type: 'http', scheme: 'bearer', description: BEARER })
    .addGlobalResponse({ status: 'default', description: 'A failure.', type: ErrorResponseDto })
    .build();
  return SwaggerModule.createDocument(app, outline, { extraModels: [ErrorResponseDto] });
}
