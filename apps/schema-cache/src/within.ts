export const TOO_SLOW = Symbol('too slow');

/** Stops waiting after `ms`. The work itself goes on. */
export async function within<T>(ms: number, work: Promise<T>): Promise<T | typeof TOO_SLOW> {
  let timer: NodeJS.Timeout | undefined;
  const timeout = new Promise<typeof TOO_SLOW>((resolve) => {
    timer = setTimeout(resolve, ms, TOO_SLOW).unref();
  });
  try {
    return await Promise.race([work, timeout]);
  } finally {
    clearTimeout(timer);
  }
}
