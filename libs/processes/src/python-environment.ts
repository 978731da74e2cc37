import { join } from 'node:path';
import { PIP_SETTING } from './pip-settings.js';
import { runScript } from './python-script.js';

/** What Python itself needs of our environment. */
export const PYTHON_SETTING = /^(PATH|HOME|TMPDIR|LD_LIBRARY_PATH)$/;

const URL_CREDENTIALS = /(?<=:\/\/)[^\s/]*@/g;

export interface PythonPlan {
  /** The interpreter to start from. */
  python: string;
  /** The wrapper's `python` folder. */
  scriptsFolder: string;
  cacheFolder: string;
}

/** An interpreter that has NetworkX, or why there is none. */
export type PythonOutcome = { interpreter: string } | { cause: string };

/** A wrapper sends this to its parent, which answers with a `PythonOutcome`. */
export const PYTHON_WANTED = { type: 'python-wanted' } as const;

export function inheritedSettings(...patterns: RegExp[]): NodeJS.ProcessEnv {
  const isWanted = (name: string): boolean => patterns.some((pattern) => pattern.test(name));
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => isWanted(name)));
}

/** Installs NetworkX if need be, with this process's settings for pip. A user may see the cause. */
export async function makePythonEnvironment(plan: PythonPlan): Promise<PythonOutcome> {
  try {
    const output = await runScript({
      interpreter: plan.python,
      path: join(plan.scriptsFolder, 'make_environment.py'),
      args: [plan.cacheFolder],
      env: inheritedSettings(PYTHON_SETTING, PIP_SETTING),
    });
    return { interpreter: String(output).trim() };
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT') return { cause: `${plan.python} is not installed` };
    return { cause: message.replace(URL_CREDENTIALS, '').replace(/\.$/, '') };
  }
}
