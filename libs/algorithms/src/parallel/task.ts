/** Does the items from `start` up to `end`. What it returns is summed over the loop. */
export type LoopBody = (start: number, end: number) => number | void;

/** The body of a parallel loop. Functions cannot cross threads, so each finds it by name. */
export interface Task<Args> {
  name: string;
  /**
   * Called at most once on each thread, which is the place to make scratch arrays. Other threads
   * get a structured clone of `args`, so every array in it must be shared.
   */
  open(args: Args, thread: number): LoopBody;
}

const tasks = new Map<string, Task<never>>();

/** Call it at the top level of a module, so that every thread knows the task. */
export function defineTask<Args>(name: string, open: Task<Args>['open']): Task<Args> {
  if (tasks.has(name)) throw new Error(`Two tasks are named ${name}. Rename one.`);
  const task = { name, open };
  tasks.set(name, task);
  return task;
}

export function findTask(name: string): Task<unknown> {
  const task = tasks.get(name);
  if (!task) throw new Error(`Task ${name} is unknown here. Define it at its module's top level.`);
  return task;
}
