import { messageOf } from '@graph-olap/domain';
import { runDemonstration } from '../demo/demonstration.js';
import { installSampleData } from '../demo/sample-data.js';
import { createHome, internalApiKeyOf } from './home.js';
import { lockHome } from './home-lock.js';
import { watchForInterruption, whenAborted } from './interruption.js';
import { LocalStack } from './local-stack.js';
import type { StackPlan } from './local-stack.js';
import { checkDatabase, checkPort } from './preflight.js';
import { readSettings } from './settings.js';
import type { UpFlags } from './settings.js';

export async function up(flags: UpFlags): Promise<void> {
  const interrupted = watchForInterruption();
  const settings = readSettings(flags, process.env);
  const { port, home, dataDir, databaseUrl, internalApiKey } = settings;
  const servesSample = !dataDir && !settings.usesTrino;
  // The services inherit this, so their files are private even in a home that others may enter.
  process.umask(0o077);
  createHome(home);
  const unlock = await lockHome(home);
  try {
    if (databaseUrl) await checkDatabase(databaseUrl);
    const plan: StackPlan = {
      port: await checkPort(port),
      home,
      dataDir: servesSample ? installSampleData(home) : dataDir,
      databaseUrl,
      internalApiKey: internalApiKey ?? internalApiKeyOf(home),
    };
    await serve(plan, flags.demo && servesSample && settings.trustsNames, interrupted);
  } finally {
    unlock();
  }
}

async function serve(plan: StackPlan, withDemo: boolean, interrupted: AbortSignal): Promise<void> {
  const stack = new LocalStack(plan);
  // How `nx serve`, having forked this process, reloads a service.
  process.on('message', ({ restart }: { restart: string }) => void stack.restart(restart));
  try {
    await Promise.race([stack.start(), whenAborted(interrupted)]);
    if (interrupted.aborted) return;
    const data = plan.dataDir ?? 'Trino';
    console.log(`Graph OLAP is ready at ${stack.url} (data: ${data}, home: ${plan.home})`);
    if (withDemo) await demonstrate(stack.url, interrupted);
    if (interrupted.aborted) return;
    console.log(`The API is described at ${stack.url}/api/docs. Press Ctrl-C to stop.`);
    await whenAborted(interrupted);
  } finally {
    await stack.stop();
    if (interrupted.aborted) console.log('Stopped.');
  }
}

async function demonstrate(url: string, interrupted: AbortSignal): Promise<void> {
  try {
    await runDemonstration(url, interrupted);
  } catch (error) {
    if (interrupted.aborted) return;
    console.error(`The demonstration failed, but the stack keeps serving: ${messageOf(error)}`);
  }
}
