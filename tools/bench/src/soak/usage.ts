import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { homeLayout } from '@graph-olap/processes';

export const KINDS = [
  'cli',
  'control plane',
  'worker',
  'schema cache',
  'PostgreSQL',
  'wrapper',
  'engine',
  'spare',
] as const;
export type Kind = (typeof KINDS)[number];

/** Summed over the processes of one kind. */
export interface Usage {
  processes: number;
  rssMib: number;
  /** Each shared page is divided among the processes that map it, so these sums are true totals. */
  pssMib: number;
  /** Since each process began, with that of its children that have ended. */
  cpuMs: number;
}
export type Reading = Record<Kind, Usage>;

/** Readings at the start and the end of a stretch of time. */
export interface Span {
  from: Reading;
  to: Reading;
  seconds: number;
}

interface Process {
  pid: number;
  parent: number;
  cpuMs: number;
}

/** /proc counts time in hundredths of a second, whatever the kernel's own tick. */
const TICK_MS = 10;

const PROGRAMS: [RegExp, Kind][] = [
  [/\/cli\/main\.js/, 'cli'],
  [/\/control-plane\/main\.js/, 'control plane'],
  [/\/export-worker\/main\.js/, 'worker'],
  [/\/schema-cache\/main\.js/, 'schema cache'],
  [/\/graph-wrapper\/main\.js/, 'spare'],
  [/\/bin\/postgres\0/, 'PostgreSQL'],
];

/** Empty if the process has ended meanwhile. */
async function procFile(pid: number, name: string): Promise<string> {
  try {
    return await readFile(`/proc/${pid}/${name}`, 'utf8');
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT' || code === 'ESRCH') return '';
    throw error;
  }
}

async function processOf(pid: number): Promise<Process> {
  const stat = await procFile(pid, 'stat');
  // The command name comes in brackets and may hold spaces, so count fields from its end.
  const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
  const ticks = fields.slice(11, 15).reduce((sum, field) => sum + Number(field), 0);
  return { pid, parent: Number(fields[1]), cpuMs: ticks * TICK_MS };
}

function instancesWrappers(home: string): Set<number> {
  const foldersIn = (folder: string) =>
    existsSync(folder) ? readdirSync(folder).map((name) => join(folder, name)) : [];
  const notes = foldersIn(homeLayout(home).instances)
    .flatMap(foldersIn)
    .map((folder) => join(folder, 'runner.json'))
    .filter(existsSync);
  return new Set(notes.map((note) => JSON.parse(readFileSync(note, 'utf8')).pid));
}

/** A process that is no program of ours counts with its parent: a spare's engine is "spare". */
async function kindOf(pid: number, parentKind: Kind | undefined): Promise<Kind | undefined> {
  if (parentKind === 'wrapper') return 'engine';
  const command = await procFile(pid, 'cmdline');
  return PROGRAMS.find(([pattern]) => pattern.test(command))?.[1] ?? parentKind;
}

async function add(usage: Usage, { pid, cpuMs }: Process): Promise<void> {
  const memory = await procFile(pid, 'smaps_rollup');
  const mib = (pattern: RegExp) => Number(pattern.exec(memory)?.[1] ?? 0) / 1024;
  usage.processes++;
  usage.rssMib += mib(/^Rss: +(\d+)/m);
  usage.pssMib += mib(/^Pss: +(\d+)/m);
  usage.cpuMs += cpuMs;
}

/** What this process's descendants are using, with the instances in `home`. Needs Linux. */
export async function readUsage(home?: string): Promise<Reading> {
  const pids = readdirSync('/proc').map(Number).filter(Number.isInteger);
  const all = await Promise.all(pids.map(processOf));
  const wrappers = home === undefined ? new Set() : instancesWrappers(home);
  const reading = Object.fromEntries(
    KINDS.map((kind) => [kind, { processes: 0, rssMib: 0, pssMib: 0, cpuMs: 0 }]),
  ) as Reading;

  const addChildren = async (parent: number, parentKind?: Kind): Promise<void> => {
    const children = all.filter((one) => one.parent === parent);
    await Promise.all(
      children.map(async (child) => {
        const kind = wrappers.has(child.pid) ? 'wrapper' : await kindOf(child.pid, parentKind);
        if (kind) await add(reading[kind], child);
        await addChildren(child.pid, kind);
      }),
    );
  };
  await addChildren(process.pid);
  return reading;
}

export async function watch(home: string, work: () => Promise<unknown>): Promise<Span> {
  const from = await readUsage(home);
  const started = performance.now();
  await work();
  const seconds = (performance.now() - started) / 1000;
  return { from, to: await readUsage(home), seconds };
}
