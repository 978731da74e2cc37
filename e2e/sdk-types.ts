// Turns the OpenAPI documents into the SDK's types. The DTO classes cannot serve as those, since
// their declarations import Nest. openapi-typescript does not run on TypeScript 6.

/** Names that the language or the SDK already uses. */
const RENAMED = { ErrorDto: 'ErrorBody', QueryResultDto: 'QueryAnswer' };
const SCALARS = { string: 'string', integer: 'number', number: 'number', boolean: 'boolean' };

const nameOf = (dto: string): string => RENAMED[dto] ?? dto.replace(/Dto$/, '');
const keyOf = (name: string): string => JSON.stringify(name);

function typeOf(schema): string {
  const type = bareTypeOf(schema);
  return schema.nullable && type !== 'unknown' ? `${type} | null` : type;
}

function bareTypeOf(schema): string {
  if (schema.$ref) return nameOf(schema.$ref.split('/').at(-1));
  if (schema.allOf) return schema.allOf.map(typeOf).join(' & ');
  const choices = (schema.oneOf ?? schema.anyOf)?.map(typeOf);
  // Text or an integer is a node's key, which may need all 64 bits.
  if (choices) return [...choices, ...(choices.includes('number') ? ['bigint'] : [])].join(' | ');
  if (schema.enum)
    return schema.enum
      .filter((value) => value !== null)
      .map(keyOf)
      .join(' | ');
  if (schema.type === 'array') return `(${typeOf(schema.items)})[]`;
  if (schema.properties) return fieldsOf(schema);
  if (schema.type === 'object')
    return `Record<string, ${typeOf(schema.additionalProperties ?? {})}>`;
  return SCALARS[schema.type] ?? 'unknown';
}

function fieldsOf({ properties, required = [] }): string {
  const fields = Object.entries<any>(properties).map(([name, schema]) => {
    const comment = schema.description
      ? `/** ${schema.description.replaceAll('*/', '* /')} */\n`
      : '';
    return `${comment}${keyOf(name)}${required.includes(name) ? '' : '?'}: ${typeOf(schema)};`;
  });
  return `{\n${fields.join('\n')}\n}`;
}

function answerOf({ responses }): string {
  const [, success] = Object.entries<any>(responses).find(([status]) => Number(status) < 300);
  const schema = (success.content?.['application/json'] ?? success.content?.['text/plain'])?.schema;
  if (!schema) return 'void';
  return typeOf(schema.properties?.meta ? schema.properties.data : schema);
}

function routeOf(operation): string {
  const query = (operation.parameters ?? []).filter((parameter) => parameter.in === 'query');
  const queryType = fieldsOf({
    properties: Object.fromEntries(query.map(({ name, schema }) => [name, schema])),
    required: query.filter(({ required }) => required).map(({ name }) => name),
  });
  const body = operation.requestBody?.content['application/json'].schema;
  const parts = [
    query.length > 0 && `query: ${queryType}`,
    body && `body: ${typeOf(body)}`,
    `answer: ${answerOf(operation)}`,
  ];
  return `{ ${parts.filter(Boolean).join('; ')} }`;
}

/** Each operation of a document, under a name such as `GET /api/mappings/{id}`. */
function operationsOf({ paths }): [string, any][] {
  return Object.entries<any>(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]): [string, any] => [
      `${method.toUpperCase()} ${path}`,
      operation,
    ]),
  );
}

function routesOf(name: string, document): string {
  const routes = operationsOf(document).map(([route, op]) => `${keyOf(route)}: ${routeOf(op)};`);
  return `export interface ${name} {\n${routes.sort().join('\n')}\n}`;
}

export function sdkTypes(controlPlane, wrapper): string {
  const schemas = { ...controlPlane.components.schemas, ...wrapper.components.schemas };
  const models = Object.keys(schemas)
    .sort()
    .map((dto) => `export type ${nameOf(dto)} = ${typeOf(schemas[dto])};`);
  return [
    '// Generated from docs/openapi by `npm run openapi`. Do not edit.',
    ...models,
    routesOf('ControlPlaneRoutes', controlPlane),
    routesOf('InstanceRoutes', wrapper),
  ].join('\n\n');
}
