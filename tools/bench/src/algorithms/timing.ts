import type { Options } from './options.js';
import type { Times } from './peer.js';

export const MOST_RUNS = 5;
const ENOUGH_SECONDS = 1.5;

/** The same rule for everyone: run again until enough time is spent. Infinity if no run ended. */
export async function fastest(
  run: () => Promise<Times | undefined>,
  options: Pick<Options, 'clock'>,
): Promise<number> {
  let least = Infinity;
  for (let runs = 0, spent = 0; runs < MOST_RUNS && spent < ENOUGH_SECONDS; runs++) {
    const times = await run();
    if (!times) break;
    spent += times.wall;
    least = Math.min(least, times[options.clock]);
  }
  return least;
}

/** From the request to the answer in hand, so every view that the kernel derives is counted. */
export async function timesOf(run: () => Promise<void>): Promise<Times> {
  const [started, used] = [performance.now(), process.cpuUsage()];
  await run();
  const { user, system } = process.cpuUsage(used);
  return { wall: (performance.now() - started) / 1000, cpu: (user + system) / 1e6 };
}
