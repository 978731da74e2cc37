import { randomInt } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { identify, isRunning } from '@graph-olap/processes';
import type { ProcessIdentity } from '@graph-olap/processes';

const ATTEMPTS = 4;
const CLAIM_NAME = /^stack-(\d+)-(.*)\.lock$/;

/**
 * Claims the home for this process and returns the way to release it. Each claimant writes a file
 * of its own and then looks for others, so a stale claim is taken over without the race in which
 * two starters each replace one shared lock file.
 */
export async function lockHome(home: string): Promise<() => void> {
  const started = identify(process.pid)?.started ?? '';
  const claim = join(home, `stack-${process.pid}-${encodeURIComponent(started)}.lock`);
  const release = (): void => fs.rmSync(claim, { force: true });
  for (let attempt = 1; ; attempt++) {
    fs.writeFileSync(claim, '');
    const rival = liveClaimants(home).find(({ pid }) => pid !== process.pid);
    if (!rival) return release;
    release();
    if (attempt === ATTEMPTS) {
      throw new Error(
        `Another stack (process ${rival.pid}) is using ${home}. ` +
          'Stop it, or choose another home with --home.',
      );
    }
    // Two that claimed at the same moment have both stepped back.
    await setTimeout(randomInt(10, 60));
  }
}

/** Removes the claims of processes that have ended on the way. */
function liveClaimants(home: string): ProcessIdentity[] {
  const live: ProcessIdentity[] = [];
  for (const name of fs.readdirSync(home)) {
    const match = CLAIM_NAME.exec(name);
    if (!match) continue;
    const claimant = { pid: Number(match[1]), started: decodeURIComponent(match[2]) };
    if (isRunning(claimant)) live.push(claimant);
    else fs.rmSync(join(home, name), { force: true });
  }
  return live;
}
