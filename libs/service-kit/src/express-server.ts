import { createServer, IncomingMessage, ServerResponse } from 'node:http';
import { ExpressAdapter } from '@nestjs/platform-express';
import type { Express } from 'express';

/**
 * Express changes the prototype of each request and response, after which V8 takes its slow path
 * for every use of them. These are made with that prototype, so there is nothing to change.
 */
export class ExpressServer extends ExpressAdapter {
  override initHttpServer(): void {
    const app = this.getInstance<Express>();
    class Request extends IncomingMessage {}
    class Response extends ServerResponse {}
    app.request = Object.setPrototypeOf(Request.prototype, app.request);
    app.response = Object.setPrototypeOf(Response.prototype, app.response);
    this.setHttpServer(
      createServer(
        { IncomingMessage: Request, ServerResponse: Response as typeof ServerResponse },
        app,
      ),
    );
  }

  /** Requests have had their time to finish by now. */
  override close(): ReturnType<ExpressAdapter['close']> {
    this.getHttpServer()?.closeAllConnections();
    return super.close();
  }
}
