import { spawn } from 'node:child_process';
import { constants } from 'node:os';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** @type {NodeJS.Signals[]} */
export const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];

/**
 * @param {string} message
 * @returns {never}
 */
export function fail(message) {
  console.error(message);
  process.exit(1);
}

/**
 * Waits for a child, passing on any signal that would end this process.
 * @param {import('node:child_process').ChildProcess} child
 * @returns {Promise<number>} Its exit status, as a shell would report it.
 */
async function exitStatusOf(child) {
  /** @param {NodeJS.Signals} signal */
  const forward = (signal) => child.kill(signal);
  for (const signal of SIGNALS) process.on(signal, forward);
  const status = await new Promise((resolve) => {
    child.once('error', (error) => fail(`Could not run ${child.spawnfile}: ${error.message}`));
    child.once('exit', (code, signal) => resolve(signal ? 128 + constants.signals[signal] : code));
  });
  for (const signal of SIGNALS) process.off(signal, forward);
  return status;
}

/**
 * Runs a program in the repository's root, on this terminal.
 * @param {string} program
 * @param {string[]} args
 * @param {import('node:child_process').SpawnOptions} [options]
 * @returns {Promise<number>}
 */
export function run(program, args, options) {
  return exitStatusOf(spawn(program, args, { cwd: root, stdio: 'inherit', ...options }));
}

/** npm runs scripts in the root; the user's relative paths start where the command was typed. */
export function callersFolder() {
  return process.env.INIT_CWD || process.cwd();
}
