import { INSTANCE_TOKEN_HEADER } from '@graph-olap/contracts';
import { requireSecret } from '@graph-olap/service-kit';
import type { RequestHandler } from 'express';

const PROBES = ['/health', '/ready'];

/** Middleware and not a guard, so that it covers every path, and comes before a body is read. */
export function gatewayOnly(token: string): RequestHandler {
  return (request, _response, next) => {
    const isProbe = ['GET', 'HEAD'].includes(request.method) && PROBES.includes(request.path);
    if (!isProbe) requireSecret(request, INSTANCE_TOKEN_HEADER, token);
    next();
  };
}
