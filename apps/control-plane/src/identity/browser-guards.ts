import { refuseForeignHost, refuseForeignPages } from '@graph-olap/service-kit';
import type { RequestHandler } from 'express';
import type { Settings } from '../settings.js';

/** What keeps a web page from borrowing its visitor's standing, in each mode. */
export function browserGuards({ auth, publicUrl, internalUrl }: Settings): RequestHandler[] {
  switch (auth.mode) {
    case 'local': {
      const ownUrls = [publicUrl, internalUrl].filter((url) => url !== undefined);
      return [refuseForeignHost(ownUrls), refuseForeignPages(publicUrl)];
    }
    case 'proxy':
      // A proxy may know its users by a cookie.
      return [refuseForeignPages(publicUrl)];
    case 'oidc':
      // A browser sends no Bearer token of its own accord.
      return [];
  }
}
