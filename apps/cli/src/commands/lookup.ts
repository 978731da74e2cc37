import type { Connection, Instance, Pages, Progress } from '@graph-olap/sdk';
import { Option } from 'commander';
import { CommandError, EXIT } from '../exit-codes.js';
import { showProgress, tell } from '../output/terminal.js';
import type { Session } from './client-command.js';

export const KINDS = ['instance', 'mapping', 'snapshot', 'result'] as const;
export type Kind = (typeof KINDS)[number];

interface Named {
  id: number;
  name: string;
}

/** Only the server knows, since a key, a token or a proxy overrules the name that we send. */
export async function callerOf({ client, signal }: Session): Promise<string> {
  return (await client.whoami({ signal })).username;
}

/** The caller's resources of exactly this name, newest first. */
export async function ownNamed(session: Session, kind: Kind, name: string): Promise<Named[]> {
  const { client, signal } = session;
  const filter = { owner: await callerOf(session), search: name };
  const similar: Pages<Named> = client[`${kind}s`].list(filter, { signal });
  return (await similar.toArray()).filter((resource) => resource.name === name);
}

const isId = (reference: string): boolean => /^\d+$/.test(reference);

/** The id that a reference stands for: itself, or the caller's only resource of that name. */
export async function idOf(session: Session, kind: Kind, reference: string): Promise<number> {
  const { client, signal } = session;
  if (isId(reference)) return (await client[`${kind}s`].get(Number(reference), { signal })).id;
  const ids = (await ownNamed(session, kind, reference)).map(({ id }) => id);
  if (ids.length === 1) return ids[0];
  if (ids.length > 1) {
    throw new CommandError(
      `Several ${kind}s are named "${reference}". Give their ids: ${ids.join(' ')}.`,
    );
  }
  throw new CommandError(
    `User ${await callerOf(session)} has no ${kind} named "${reference}". See "graph-olap ls".`,
    EXIT.notFound,
  );
}

export function showStart({ progress_percent, phase, current_step }: Progress): void {
  const step = current_step ? `: ${current_step}` : '';
  showProgress(progress_percent, phase.replaceAll('_', ' ') + step);
}

export function instanceOption(): Option {
  return new Option('-i, --instance <id or name>', 'default: your newest that runs');
}

/** Connects to the instance named, or else the caller's newest. One still starting is waited for. */
export async function connectTo(session: Session, reference?: string): Promise<Connection> {
  const { client, signal } = session;
  const instance =
    reference !== undefined && isId(reference)
      ? await client.instances.get(Number(reference), { signal })
      : await newestUsable(session, reference);
  if (instance.status === 'running') return client.instances.connect(instance);
  return client.instances.connect(instance.id, { signal, onProgress: showStart });
}

async function newestUsable(session: Session, name?: string): Promise<Instance> {
  const { client, signal } = session;
  const owner = await callerOf(session);
  const own = await client.instances.list({ owner }, { signal }).toArray();
  const usable = own
    .filter((instance) => name === undefined || instance.name === name)
    .filter(({ status }) => status !== 'failed' && status !== 'stopping');
  const chosen = usable.find(({ status }) => status === 'running') ?? usable.at(0);
  if (!chosen) {
    throw new CommandError(
      `User ${owner} has no running instance${name === undefined ? '' : ` named "${name}"`}. ` +
        'Start one with "graph-olap run graph.yaml", or give --instance an id from "graph-olap ls --all".',
      EXIT.notFound,
    );
  }
  const others = usable.length > 1 ? `, of ${usable.length}; choose with --instance <id>` : '';
  tell(`Using instance ${chosen.id} (${chosen.name})${others}.`);
  return chosen;
}
