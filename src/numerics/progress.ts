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

/** The progress of each of some steps in turn, whose stretches go by their costs. A step that is left out costs 0. */
export function partsOf(progress: Progress, costs: number[]): Progress[] {
  const total = costs.reduce((sum, cost) => sum + cost, 0) || 1;
  let done = 0;
  return costs.map((cost) => partOf(progress, done / total, (done += cost) / total));
}

/** For steps that cannot report from inside: pass the value of each through the result, in turn. */
export function milestones(progress: Progress, costs: number[]): <T>(value: T) => T {
  const parts = partsOf(progress, costs);
  return (value) => {
    parts.shift()?.(1);
    return value;
  };
}
