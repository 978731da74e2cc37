/** Aborts on a signal to stop and, if this process was forked, when its parent goes. */
export function watchForInterruption(): AbortSignal {
  const interruption = new AbortController();
  // A repeat must not cut the shutdown short: under npm, one Ctrl-C arrives twice.
  for (const event of ['SIGINT', 'SIGTERM', 'SIGHUP', 'disconnect']) {
    process.on(event, () => interruption.abort());
  }
  if (process.send && !process.connected) interruption.abort();
  // A terminal or pipe that has closed is no reason to crash.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
  return interruption.signal;
}

export function whenAborted(signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    if (signal.aborted) resolve();
    else signal.addEventListener('abort', () => resolve(), { once: true });
  });
}
