/**
 * Long loops report the fraction done, from 0 to 1. The call is cheap, and throws when the run has been
 * cancelled, so it also lets a newer edit stop the loop.
 */
export type Progress = (fraction: number) => void;

export const noProgress: Progress = () => undefined;

/** The progress of a step that takes the stretch from `start` to `end` of a larger job. */
export function partOf(progress: Progress, start: number, end: number): Progress {
  return (fraction) => progress(start + fraction * (end - start));
}
