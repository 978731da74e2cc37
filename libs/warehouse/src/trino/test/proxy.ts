import { once } from 'node:events';
import { createServer, request as httpRequest } from 'node:http';
import type { IncomingHttpHeaders, IncomingMessage, ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { gunzipSync } from 'node:zlib';

export interface Exchange {
  method: string;
  path: string;
  headers: IncomingHttpHeaders;
  body: string;
  response: ServerResponse;
  /** Sends the request on to Trino, with another body if one is given. */
  ask(body?: string): Promise<Answer>;
  answer(answer: Answer): void;
}

export interface Answer {
  status: number;
  headers?: IncomingHttpHeaders;
  text?: string;
}

/** Stands in front of Trino as a load balancer would, and fails as it is told to. */
export class TrinoProxy {
  target = '';
  url = '';
  seen: Exchange[] = [];
  /** Tells Trino that even a client without credentials spoke HTTPS, so that it asks for some. */
  endsTls = false;
  /** Returns true if it has dealt with the request. */
  intercept?: (exchange: Exchange) => unknown;
  private readonly server = createServer((request, response) => {
    this.handle(request, response).catch(() => response.destroy());
  });

  async listen(): Promise<this> {
    await once(this.server.listen(0, '127.0.0.1').unref(), 'listening');
    this.url = `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
    return this;
  }

  get statements(): Exchange[] {
    return this.seen.filter(({ method }) => method === 'POST');
  }

  reset(): void {
    Object.assign(this, { seen: [], endsTls: false, intercept: undefined });
  }

  close(): void {
    this.server.close().closeAllConnections();
  }

  private async handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { method = '', url: path = '', headers } = request;
    const body = (await buffer(request)).toString();
    const exchange: Exchange = {
      ...{ method, path, headers, body, response },
      ask: (other = body) => this.forward(exchange, other),
      answer: (answer) => void response.writeHead(answer.status, answer.headers).end(answer.text),
    };
    this.seen.push(exchange);
    if ((await this.intercept?.(exchange)) !== true) exchange.answer(await exchange.ask());
  }

  /** The Host header goes on unchanged, so that next URIs lead back here. */
  private async forward({ method, path, headers }: Exchange, body: string): Promise<Answer> {
    const sent = {
      ...headers,
      'content-length': Buffer.byteLength(body),
      ...((this.endsTls || headers.authorization) && { 'x-forwarded-proto': 'https' }),
    };
    const request = httpRequest(this.target + path, { method, headers: sent, agent: false });
    const [response] = await once(request.end(body), 'response');
    const content = await buffer(response);
    const plain = response.headers['content-encoding'] === 'gzip' ? gunzipSync(content) : content;
    return {
      status: response.statusCode,
      headers: { 'content-type': response.headers['content-type'] ?? 'text/plain' },
      text: plain.toString().replaceAll(this.url.replace('http', 'https'), this.url),
    };
  }
}
