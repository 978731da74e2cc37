import { IntegerField, NestedField, ObjectField, TextField } from '@graph-olap/contracts';
import { NotFoundError } from '@graph-olap/domain';
import { beginRequest } from '@graph-olap/testing';
import { Body, Controller, Get, Module, Param, Post, Query } from '@nestjs/common';
import { Drain } from './drain.js';
import { createHttpApp, listen } from './http-app.js';

class PartDto {
  @TextField({ min: 1, max: 3 }) name!: string;
}

class ThingDto {
  @NestedField(PartDto, { array: true }) parts!: PartDto[];
  @TextField({ optional: true }) note?: string | null;
  @ObjectField({ optional: true }) extras?: object;
}

class PageDto {
  @IntegerField({ query: true, min: 1, max: 100 }) limit = 50;
}

@Controller()
class ThingController {
  @Post('things')
  echo(@Body() thing: ThingDto) {
    return thing;
  }

  @Get('things')
  page(@Query() page: PageDto) {
    return page;
  }

  @Get('things/:id')
  missing(@Param('id') id: string) {
    throw new NotFoundError('thing', id);
  }

  @Get('bug')
  bug() {
    throw new Error('secret detail');
  }
}

@Module({ controllers: [ThingController] })
class ThingModule {}

const settings = { host: '127.0.0.1', port: 0, maxBodyBytes: 2000, shutdownSeconds: 1 };
let app;
let url;

beforeAll(async () => {
  app = await createHttpApp({ module: ThingModule, settings });
  url = await listen(app, settings);
});
afterAll(() => app.close());

async function call(path, body?, headers = {}) {
  const response = await fetch(url + path, {
    method: body === undefined ? 'GET' : 'POST',
    body,
    headers,
  });
  const text = await response.text();
  return { status: response.status, text, json: JSON.parse(text), headers: response.headers };
}

it('drops unknown fields, and tells null from absent', async () => {
  const parts = [{ name: '🙂🙂🙂' }];
  const absent = await call('/things', JSON.stringify({ parts, other: { constructor: 1 } }));
  expect(absent.json).toEqual({ parts });
  const cleared = await call('/things', JSON.stringify({ parts, note: null }));
  expect(cleared.json).toEqual({ parts, note: null });
});

it("passes on the user's own keys untouched", async () => {
  const body = '{"parts":[],"extras":{"__proto__":1,"constructor":"x","a":{"constructor":2}}}';
  expect((await call('/things', body)).text).toBe(body);
});

it('names each faulty field by its path', async () => {
  const { status, json } = await call(
    '/things',
    '{"parts":[{"name":"long"},{}],"note":"a\\u0000"}',
  );
  expect(status).toBe(400);
  expect(json.error.details.errors.map((error) => error.message)).toEqual([
    'parts[0].name must be text with a length from 1 to 3 characters',
    'parts[1].name is required',
    'note must not hold a NUL character or a lone surrogate',
  ]);
});

it.each([
  ['{"parts":', 'not valid JSON'],
  ['[]', 'must be a JSON object'],
  ['', 'parts is required'],
  ['{"parts":[[]]}', 'parts must be an object'],
  ['{"parts":[],"note":{"constructor":1}}', 'note must be text'],
  [`{"a":${'['.repeat(300)}${']'.repeat(300)}}`, 'nests deeper'],
  [`{"note":"${'x'.repeat(2000)}"}`, 'GRAPH_OLAP_MAX_BODY_BYTES'],
])('refuses bad body %#', async (body, cause) => {
  const { status, json } = await call('/things', body);
  expect([status, json.error.code]).toEqual([400, 'VALIDATION_FAILED']);
  expect(json.error.message).toContain(cause);
});

it('reads query parameters, with defaults', async () => {
  expect((await call('/things')).json).toEqual({ limit: 50 });
  expect((await call('/things?limit=7')).json).toEqual({ limit: 7 });
  expect((await call('/things?limit=1.5')).status).toBe(400);
});

it('answers every failure as JSON with the request id', async () => {
  const missing = await call('/things/3', undefined, { 'X-Request-ID': 'abc' });
  expect(missing.headers.get('x-request-id')).toBe('abc');
  expect(missing.json).toEqual({
    error: {
      code: 'RESOURCE_NOT_FOUND',
      message: 'Thing 3 not found.',
      details: { resource_type: 'thing', resource_id: '3' },
    },
    meta: { request_id: 'abc' },
  });
  expect((await call('/nowhere')).json.error.message).toBe('Route GET /nowhere not found.');
  expect((await call('/things/%E0')).json.error.code).toBe('VALIDATION_FAILED');
});

it('keeps the cause of a bug out of the answer', async () => {
  const { status, text } = await call('/bug');
  expect(status).toBe(500);
  expect(text).not.toContain('secret');
});

it('says in one line that a port is taken', async () => {
  const port = Number(new URL(url).port);
  const second = await createHttpApp({ module: ThingModule, settings });
  await expect(listen(second, { ...settings, port })).rejects.toThrow(`Port ${port} is in use.`);
});

it('stops in time although a request never ends', async () => {
  const stopping = await createHttpApp({ module: ThingModule, settings });
  const send = await beginRequest(`${await listen(stopping, settings)}/things`);
  await stopping.get(Drain).finishRequests();
  await stopping.close();
  await expect(send({ parts: [] })).rejects.toThrow(/socket hang up|ECONNRESET|EPIPE/);
});
