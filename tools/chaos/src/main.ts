// npm run chaos [-- --seed <n> --faults <n> --users <n> --only <text>]
import { randomInt } from 'node:crypto';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { messageOf } from '@graph-olap/domain';
import { run } from './run.js';
import type { Plan } from './run.js';

function wholeNumber(flag: string, text: string): number {
  if (/^[1-9]\d{0,8}$/.test(text)) return Number(text);
  throw new Error(`--${flag} must be a whole number from 1, not "${text}".`);
}

function readPlan(): Plan {
  try {
    const { values } = parseArgs({
      options: {
        seed: { type: 'string', default: String(randomInt(1, 1_000_000)) },
        faults: { type: 'string', default: '200' },
        users: { type: 'string', default: '3' },
        only: { type: 'string', default: '' },
      },
    });
    return {
      seed: wholeNumber('seed', values.seed),
      faults: wholeNumber('faults', values.faults),
      users: wholeNumber('users', values.users),
      only: values.only,
    };
  } catch (error) {
    console.error(`${messageOf(error)} The flags are --seed, --faults, --users and --only.`);
    process.exit(2);
  }
}

const plan = readPlan();
const folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'graph-olap-chaos-')));
// Under root, PostgreSQL runs as another user, who must be able to pass through.
fs.chmodSync(folder, 0o711);
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(130));
console.log(`Seed ${plan.seed}: ${plan.faults} faults and ${plan.users} users, in ${folder}`);

const { counts, violations } = await run(plan, folder);
for (const event of [...counts.keys()].sort()) {
  console.log(`${String(counts.get(event)).padStart(6)}  ${event}`);
}
if (violations.size > 0) {
  console.log(`${violations.size} violations. The logs are in ${join(folder, 'home', 'logs')}.`);
  process.exit(1);
}
fs.rmSync(folder, { recursive: true });
console.log(`Nothing was lost in ${plan.faults} faults.`);
