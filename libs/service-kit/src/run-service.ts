import { messageOf } from '@graph-olap/domain';
import type { ServiceMessage } from '@graph-olap/processes';
import type { RunningService } from './http-app.js';
import { log } from './logger.js';
import { withoutSecrets } from './redaction.js';
import { Environment, readHttpSettings, StartupError } from './settings.js';

function tellParent(message: ServiceMessage): Promise<unknown> {
  return new Promise((resolve) =>
    process.connected ? process.send?.(message, resolve) : resolve(0),
  );
}

/**
 * The `main` of a service. It ends on SIGTERM or SIGINT and, if it was forked, when its parent
 * does, so that even a killed parent leaves no process behind.
 */
export async function runService(
  name: string,
  start: (environment: Environment) => Promise<RunningService>,
): Promise<void> {
  const environment = new Environment();
  let close = async (): Promise<void> => {};
  let isStopping = false;
  const stop = (): void => {
    if (isStopping) return;
    isStopping = true;
    close().then(
      () => process.exit(0),
      (error) => {
        log.error({ err: error }, `${name} did not stop cleanly`);
        process.exit(1);
      },
    );
  };
  process.on('SIGTERM', stop).on('SIGINT', stop).on('disconnect', stop);
  // The parent may have gone while this process was still loading its modules.
  if (process.send && !process.connected) return stop();

  try {
    const { shutdownSeconds } = readHttpSettings(environment);
    const service = await start(environment);
    close = () => {
      setTimeout(() => process.exit(1), shutdownSeconds * 1000);
      return service.close();
    };
    log.info({ url: service.url }, `${name} is listening`);
    await tellParent({ type: 'listening', url: service.url });
  } catch (error) {
    const reason = withoutSecrets(messageOf(error));
    log.fatal(error instanceof StartupError ? {} : { err: error }, reason);
    await tellParent({ type: 'failed', reason });
    process.exit(1);
  }
}
