import type { Progress } from '../numerics/progress';
import { TimeLeft } from '../numerics/time-left';
import { formatDuration, formatProgress } from '../results/progress-text';

const QUIET_MS = 300;
const REDRAW_MS = 100;
const WIDTH = 30;
const LONGEST_TEXT = ' 100%, about 4 h 50 min left'.length;
const CLEAR_REST = '\x1b[K';
/** A log gets a line after a quarter of the time so far, within these bounds, so that a day's run leaves it short. */
const LOG_MS = { least: 30_000, most: 600_000 };

function barOf(done: number, columns = 0): string {
  // A line that wraps cannot be drawn over.
  const width = Math.max(0, Math.min(WIDTH, (columns || Infinity) - LONGEST_TEXT - 1));
  return '█'.repeat(Math.round(done * width)).padEnd(width, '░');
}

/** Runs a job, and unless it is quick shows its progress on standard error: a bar on a terminal, else a line now and then. */
export async function withProgressBar<T>(
  job: (progress: Progress) => Promise<T>,
  stream = process.stderr,
): Promise<T> {
  const start = performance.now();
  const timeLeft = new TimeLeft();
  let [due, lineDue] = [start + QUIET_MS, start + LOG_MS.least];
  let drawn = false;
  try {
    return await job((fraction) => {
      const now = performance.now();
      if (now < due || !Number.isFinite(fraction)) return;
      due = now + REDRAW_MS;
      const done = Math.max(0, Math.min(1, fraction));
      const left = timeLeft.after(done);
      if (stream.isTTY) {
        stream.write(
          `\r${drawn ? CLEAR_REST : ''}${barOf(done, stream.columns)} ${formatProgress(done, left)}`,
        );
        drawn = true;
      } else if (now >= lineDue) {
        lineDue = now + Math.max(LOG_MS.least, Math.min(LOG_MS.most, (now - start) / 4));
        stream.write(
          `reperr: after ${formatDuration((now - start) / 1000)}, ${formatProgress(done, left)}\n`,
        );
      }
    });
  } finally {
    if (drawn) stream.write(`\r${CLEAR_REST}`);
  }
}
