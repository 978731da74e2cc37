import type { InstanceMessage } from '@graph-olap/processes';
import { addSettings } from '@graph-olap/service-kit';

/** What a spare does: it waits until the process that forked it gives it an instance, or ends. */
export async function awaitInstance(): Promise<void> {
  const leave = (): never => process.exit(0);
  if (!process.connected) leave();
  process.once('disconnect', leave);
  const { settings } = await new Promise<InstanceMessage>((resolve) => {
    process.once('message', resolve);
  });
  process.off('disconnect', leave);
  addSettings(settings);
}
