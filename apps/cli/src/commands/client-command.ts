import { messageOf } from '@graph-olap/domain';
import { DEFAULT_API_URL, GraphOlapClient } from '@graph-olap/sdk';
import { InvalidArgumentError } from 'commander';
import type { Command } from 'commander';
import { CommandError, EXIT, exitCodeOf } from '../exit-codes.js';
import { clearProgress, tell } from '../output/terminal.js';

export interface Session {
  client: GraphOlapClient;
  /** Aborts on Ctrl-C. */
  signal: AbortSignal;
}

type Action<Arguments extends unknown[]> = (session: Session, ...args: Arguments) => Promise<void>;

export function examples(...commands: string[]): string {
  return ['', 'Examples:', ...commands.map((command) => `  graph-olap ${command}`)].join('\n');
}

export function wholeNumber(text: string): number {
  if (/^[1-9]\d{0,14}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a whole number above 0.');
}

export function repeated(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

function clientFor({ url, user }: { url?: string; user?: string }): GraphOlapClient {
  try {
    const onWarning = (message: string): void => tell(`Warning: ${message}`);
    return new GraphOlapClient({ apiUrl: url, username: user, onWarning });
  } catch (error) {
    throw new CommandError(messageOf(error));
  }
}

/** A reader that has had enough, such as `head`, is no failure. */
function endOnBrokenOutput(error: NodeJS.ErrnoException): never {
  if (error.code === 'EPIPE') process.exit();
  tell(`Cannot write the output (${error.code}).`);
  process.exit(EXIT.failed);
}

/** Makes a command one that talks to a server. The action gets its arguments, then its flags. */
export function withClient<Arguments extends unknown[]>(
  command: Command,
  action: Action<Arguments>,
): Command {
  return command
    .option('--url <url>', `the server (GRAPH_OLAP_API_URL; default: ${DEFAULT_API_URL})`)
    .option('--user <name>', 'who you are without a key (GRAPH_OLAP_USERNAME; default: your login)')
    .action(async (...args) => {
      const interruption = new AbortController();
      const { signal } = interruption;
      process.once('SIGINT', () => interruption.abort());
      process.stdout.on('error', endOnBrokenOutput);
      process.stderr.on('error', () => {});
      try {
        await action({ client: clientFor(command.opts()), signal }, ...(args as Arguments));
      } catch (error) {
        tell(signal.aborted ? 'Interrupted.' : messageOf(error));
        process.exitCode = signal.aborted ? EXIT.interrupted : exitCodeOf(error);
      } finally {
        clearProgress();
      }
    });
}
