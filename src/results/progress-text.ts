/** A run's progress in words, for the terminal and the editor alike. */

/** As in "45 s", "12 min" or "2 h 10 min". */
export function formatDuration(seconds: number): string {
  // To round 80 s to a minute would be too coarse.
  if (seconds < 119.5) return `${Math.round(seconds)} s`;
  const minutes = Math.round(seconds / 60);
  const [hours, rest] = [Math.floor(minutes / 60), minutes % 60];
  return [hours && `${hours} h`, rest && `${rest} min`].filter(Boolean).join(' ');
}

/** No finer than an estimate deserves: each pair is a time in seconds, and the step of rounding below it. */
const STEPS = [
  [60, 5],
  [120, 10],
  [1200, 60],
  [3600, 300],
  [18_000, 600],
];

export function formatTimeLeft(seconds: number): string {
  if (seconds < 5) return 'a few seconds left';
  const step = STEPS.find(([below]) => seconds < below)?.[1] ?? 3600;
  return `about ${formatDuration(step * Math.round(seconds / step))} left`;
}

/** As in "42%, about 3 min left". */
export function formatProgress(fraction: number, secondsLeft?: number): string {
  const percent = `${Math.floor(100 * Math.max(0, Math.min(1, fraction)) + 1e-9)}%`;
  return secondsLeft === undefined ? percent : `${percent}, ${formatTimeLeft(secondsLeft)}`;
}
