/** What a service that was forked tells its parent. */
export type ServiceMessage =
  { type: 'listening'; url: string } | { type: 'failed'; reason: string };
