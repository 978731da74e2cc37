/** What a service that was forked tells its parent. */
export type ServiceMessage =
  { type: 'listening'; url: string } | { type: 'failed'; reason: string };

/** What a spare wrapper is told when it gets an instance: the settings that it still lacks. */
export interface InstanceMessage {
  type: 'instance';
  settings: NodeJS.ProcessEnv;
}
