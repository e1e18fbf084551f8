import type { Progress } from '../numerics/progress';

const QUIET_MS = 300;
const REDRAW_MS = 100;
const WIDTH = 30;

/** Runs a job with a bar on standard error, if that is a terminal and the job is not quick. */
export async function withProgressBar<T>(
  job: (progress: Progress) => Promise<T>,
  stream = process.stderr,
): Promise<T> {
  let due = stream.isTTY ? performance.now() + QUIET_MS : Infinity;
  let drawn = false;
  try {
    return await job((fraction) => {
      if (due === Infinity || performance.now() < due) return;
      due = performance.now() + REDRAW_MS;
      drawn = true;
      const done = Math.max(0, Math.min(1, fraction));
      stream.write(`\r${'█'.repeat(Math.round(done * WIDTH)).padEnd(WIDTH, '░')} ${Math.floor(100 * done)}%`);
    });
  } finally {
    if (drawn) stream.write('\r\x1b[K');
  }
}
