// A web page can send requests to any address that its visitor reaches, with the visitor's cookies.
import { AppError } from '@graph-olap/domain';
import type { Request, RequestHandler } from 'express';
import { isLoopback } from './secrets.js';

function parsed(url: string): URL | undefined {
  return URL.canParse(url) ? new URL(url) : undefined;
}

/**
 * Against DNS rebinding, in which a page's own name comes to lead here. Any port will do, since a
 * forwarded port has another number.
 */
export function refuseForeignHost(ownUrls: string[]): RequestHandler {
  const ownNames = ownUrls.map((url) => new URL(url).hostname);
  return (request, _response, next) => {
    const host = request.header('host') ?? '';
    const name = /^[\w.:[\]-]+$/.test(host) ? parsed(`http://${host}`)?.hostname : undefined;
    if (name && (isLoopback(name) || ownNames.includes(name))) return next();
    throw new AppError(
      'PERMISSION_DENIED',
      'The Host header does not name this server. Call it as localhost or 127.0.0.1, ' +
        'or set GRAPH_OLAP_PUBLIC_URL to the address that you use.',
    );
  };
}

/** Following a link shows the answer to the person alone, and changes nothing. */
function followsLink(request: Request): boolean {
  return request.method === 'GET' && request.header('sec-fetch-dest') === 'document';
}

function isFromOwnPage(request: Request, publicOrigin?: string): boolean {
  const origin = request.header('origin');
  const site = request.header('sec-fetch-site') ?? 'none';
  if (site !== 'none' && site !== 'same-origin' && !followsLink(request)) return false;
  if (origin === undefined || origin === publicOrigin) return true;
  // TLS may have ended at a proxy, so the scheme is unknown.
  return ['http', 'https'].some((scheme) => origin === `${scheme}://${request.header('host')}`);
}

/** Another port of the same host is another origin. Clients that are not browsers name none. */
export function refuseForeignPages(publicUrl?: string): RequestHandler {
  const publicOrigin = publicUrl && new URL(publicUrl).origin;
  return (request, _response, next) => {
    if (isFromOwnPage(request, publicOrigin)) return next();
    throw new AppError(
      'PERMISSION_DENIED',
      'A web page of another origin may not call this server. ' +
        "If the page is the server's own, set GRAPH_OLAP_PUBLIC_URL to its address.",
    );
  };
}
