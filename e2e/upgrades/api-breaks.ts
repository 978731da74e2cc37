import { SchemaComparer } from './schema-breaks.js';

/** By method and path. A client never sends the names of a path's parameters. */
function operationsOf(document): Map<string, any> {
  const operations = new Map();
  for (const [path, methods] of Object.entries<any>(document.paths)) {
    for (const [method, operation] of Object.entries<any>(methods)) {
      const name = `${method.toUpperCase()} ${path}`;
      const placeOf = (parameter) => path.split('/').indexOf(`{${parameter.name}}`);
      const parameters = new Map(
        (operation.parameters ?? []).map((one) => [
          `${one.in} ${one.in === 'path' ? placeOf(one) : one.name}`,
          one,
        ]),
      );
      const security = operation.security ?? document.security ?? [];
      operations.set(name.replace(/{.*?}/g, '{}'), { ...operation, name, parameters, security });
    }
  }
  return operations;
}

function* contentBreaks(schemas: SchemaComparer, was, now, at: string): Generator<string> {
  for (const [type, { schema }] of Object.entries<any>(was?.content ?? {})) {
    if (!now?.content?.[type]) yield `${at}: ${type} removed`;
    else yield* schemas.breaks(schema, now.content[type].schema, at);
  }
}

function* requestBreaks(schemas: SchemaComparer, was, now): Generator<string> {
  for (const [key, { name, schema }] of was.parameters) {
    if (!now.parameters.has(key)) yield `parameter ${name}: removed`;
    else yield* schemas.breaks(schema, now.parameters.get(key).schema, `parameter ${name}`);
  }
  for (const [key, { name, required }] of now.parameters) {
    if (required && !was.parameters.get(key)?.required) yield `parameter ${name}: now required`;
  }
  if (now.requestBody?.required && !was.requestBody?.required) yield 'body: now required';
  yield* contentBreaks(schemas, was.requestBody, now.requestBody, 'body');
}

function* responseBreaks(schemas: SchemaComparer, was, now): Generator<string> {
  for (const [status, response] of Object.entries(was.responses)) {
    if (!now.responses[status]) yield `response ${status}: removed`;
    else yield* contentBreaks(schemas, response, now.responses[status], `response ${status}`);
  }
}

/** Each way to sign in, as the credentials that it sends. A scheme's name is only a label. */
function waysIn(document, { security }): string[][] {
  const credentialOf = (label) => {
    const { type, scheme, name } = document.components.securitySchemes[label];
    return `${type} ${scheme ?? name}`;
  };
  return security.length === 0 ? [[]] : security.map((way) => Object.keys(way).map(credentialOf));
}

/** Whatever in the current OpenAPI document could fail a client of the released one. */
export function apiBreaks(released, current): string[] {
  const requests = new SchemaComparer(released, current, 'request');
  const responses = new SchemaComparer(released, current, 'response');
  const operations = operationsOf(current);
  return [...operationsOf(released)].flatMap(([key, was]) => {
    const now = operations.get(key);
    if (!now) return `${was.name}: removed`;
    const breaks = [...requestBreaks(requests, was, now), ...responseBreaks(responses, was, now)];
    const isAccepted = (sent) =>
      waysIn(current, now).some((way) => way.every((credential) => sent.includes(credential)));
    if (!waysIn(released, was).every(isAccepted)) breaks.push('security: needs other credentials');
    return breaks.map((text) => `${was.name} ${text}`);
  });
}
