import { readRepositoryFile } from '@graph-olap/testing';
import { apiBreaks } from './api-breaks.js';
import { recorded, RELEASES } from './releases.js';

describe.each(RELEASES)('a client of release %s', (release) => {
  // e2e/openapi.spec.ts holds these documents to what is served.
  it.each(['control-plane.json', 'wrapper.json'])('is still served by %s', (file) => {
    const current = JSON.parse(readRepositoryFile(`docs/openapi/${file}`));
    expect(apiBreaks(recorded(release, file), current)).toEqual([]);
  });
});

/** A small document, and handles on its parts. */
function sample(): any {
  const reference = (name) => ({ $ref: `#/components/schemas/${name}` });
  const json = (name) => ({ content: { 'application/json': { schema: reference(name) } } });
  const pet = (name) => ({
    type: 'object',
    required: ['name'],
    properties: {
      name: { type: 'string', maxLength: 9 },
      age: { type: 'integer', minimum: 0, default: 1 },
      kind: { type: 'string', enum: ['cat', 'dog'] },
      note: { type: 'string', nullable: true },
      tags: { type: 'array', items: { type: 'string' } },
      scores: { type: 'object', additionalProperties: { type: 'number' } },
      key: { oneOf: [{ type: 'string' }, { type: 'integer' }] },
      mother: { allOf: [reference(name)] },
    },
  });
  const [input, output] = [pet('In'), pet('Out')];
  const query = { name: 'wait', in: 'query', schema: { type: 'integer' } };
  const put = {
    parameters: [query],
    requestBody: json('In'),
    responses: { 200: json('Out') },
    security: [{ name: [] }],
  };
  const securitySchemes = {
    name: { type: 'apiKey', name: 'X-Username' },
    token: { type: 'http', scheme: 'bearer' },
  };
  const components = { schemas: { In: input, Out: output }, securitySchemes };
  const document = { paths: { '/pets': { put } }, components };
  return { document, put, query, input, output, sent: input.properties, got: output.properties };
}

function breaksAfter(change): string[] {
  const changed = sample();
  change(changed);
  return apiBreaks(sample().document, changed.document);
}

it.each<[string, (parts: any) => unknown]>([
  ['PUT /pets: removed', ({ document }) => delete document.paths['/pets'].put],
  ['parameter wait: removed', ({ put }) => put.parameters.pop()],
  ['parameter wait: now required', ({ query }) => (query.required = true)],
  ['parameter wait: maximum', ({ query }) => (query.schema.maximum = 5)],
  ['security', ({ put }) => (put.security = [{ token: [] }])],
  ['body: now required', ({ put }) => (put.requestBody.required = true)],
  ['body: application/json removed', ({ put }) => delete put.requestBody],
  ['body: additionalProperties', ({ input }) => (input.additionalProperties = false)],
  ['body.age: removed', ({ sent }) => delete sent.age],
  ['body.age: now required', ({ input }) => input.required.push('age')],
  ['body.age: type', ({ sent }) => (sent.age.type = 'string')],
  ['body.age: minimum', ({ sent }) => (sent.age.minimum = 1)],
  ['body.age: default', ({ sent }) => (sent.age.default = 2)],
  ['body.age: multipleOf', ({ sent }) => (sent.age.multipleOf = 2)],
  ['body.name: maxLength', ({ sent }) => (sent.name.maxLength = 8)],
  ['body.name: pattern', ({ sent }) => (sent.name.pattern = '^a')],
  ['body.name: format', ({ sent }) => (sent.name.format = 'email')],
  ['body.kind: enum', ({ sent }) => sent.kind.enum.pop()],
  ['body.note: nullable', ({ sent }) => delete sent.note.nullable],
  ['body.key: oneOf', ({ sent }) => sent.key.oneOf.pop()],
  ['response 200: removed', ({ put }) => (put.responses = { 201: put.responses[200] })],
  ['200.name: removed', ({ got }) => delete got.name],
  ['200.name: now optional', ({ output }) => output.required.pop()],
  ['200.name: nullable', ({ got }) => (got.name.nullable = true)],
  ['200.age: type', ({ got }) => (got.age.type = 'number')],
  ['200.kind: enum', ({ got }) => got.kind.enum.push('fox')],
  ['200.tags[]: type', ({ got }) => (got.tags.items.type = 'integer')],
  ['200.scores[]: type', ({ got }) => (got.scores.additionalProperties = true)],
  ['200.key: oneOf', ({ got }) => got.key.oneOf.push({ type: 'boolean' })],
  ['200.mother: type', ({ got }) => (got.mother = { type: 'string' })],
])('finds the break "%s"', (expected, change) => {
  expect(breaksAfter(change)).toContainEqual(expect.stringContaining(expected));
});

it('lets requests widen, responses narrow, and anything be added', () => {
  const breaks = breaksAfter(({ document, put, input, output, sent, got }) => {
    document.paths['/toys'] = { put };
    put.parameters.push({ name: 'page', in: 'query', schema: { type: 'integer' } });
    put.security.push({ token: [] });
    input.required.pop();
    sent.colour = got.colour = { type: 'string' };
    sent.age.type = 'number';
    sent.name = { type: 'string', nullable: true, description: 'Any.' };
    sent.kind.enum.push('fox');
    sent.key.oneOf.push({ type: 'boolean' });
    output.required.push('colour');
    got.kind.enum.pop();
    got.key = { type: 'string' };
    delete got.note.nullable;
  });
  expect(breaks).toEqual([]);
});
