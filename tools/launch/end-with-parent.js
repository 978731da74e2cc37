/**
 * npm and Nx run a command through a shell, which dies of a signal without passing it on.
 * Becoming an orphan is then the only sign that this process was asked to stop.
 */
export function endWithParent() {
  const parent = process.ppid;
  const watch = setInterval(() => {
    if (process.ppid === parent) return;
    clearInterval(watch);
    process.kill(process.pid, 'SIGTERM');
  }, 200);
  watch.unref();
}
