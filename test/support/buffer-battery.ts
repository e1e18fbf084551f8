/** Follows the advice of the buffer check on synthetic networks, and scores it against their truth. */
import { sharedErrorWorld } from './shared-error';

/** Each world's true background error and shared error, and the shape that the experiment assumes. */
export const FAMILIES = {
  Sound: ['soar', 'gaussian', 'exponential'].map((shape) => ({ shape, assumed: shape })),
  'Shared error': [
    { shape: 'soar', assumed: 'soar', shared: 0.5, reach: 25 },
    { shape: 'soar', assumed: 'soar', shared: 0.25, reach: 15 },
    { shape: 'gaussian', assumed: 'gaussian', shared: 0.5, reach: 20 },
    { shape: 'exponential', assumed: 'exponential', shared: 0.5, reach: 20 },
  ],
  'Shared error, wrong shape': [
    { shape: 'exponential', assumed: 'soar', shared: 0.5, reach: 20 },
    { shape: 'gaussian', assumed: 'soar', shared: 0.5, reach: 20 },
  ],
  'Wrong shape alone': [
    { shape: 'exponential', assumed: 'soar' },
    { shape: 'gaussian', assumed: 'soar' },
    { shape: 'soar', assumed: 'gaussian' },
    { shape: 'soar', assumed: 'exponential' },
  ],
};

/** The experiment that a warning's words ask for, or with the shape that they name. */
function following(experiment, warnings) {
  const text = warnings.join(' ');
  const shape = /The shape "(\w+)" fits/.exec(text)?.[1];
  if (shape) return { ...experiment, correlation: { shape } };
  const buffer =
    /set "minDistance" to ([\d.]+), "folds" to "(.+?)", "iterations" to (\d) and "correlation.length" to (\d+)/.exec(
      text,
    );
  if (!buffer) return undefined;
  const [minDistance, iterations, length] = [1, 3, 4].map((k) => Number(buffer[k]));
  return {
    ...experiment,
    minDistance,
    folds: buffer[2],
    iterations,
    correlation: { ...experiment.correlation, length },
  };
}

const isWarned = ({ warnings }) => warnings.some((text) => text.includes('withheld round each station'));

/** @param runOn Gives the case of an experiment on some rows, which it names a.csv. */
export async function trial({ assumed, ...truth }, runOn) {
  const world = sharedErrorWorld(truth);
  const rows = world.draw();
  const first = {
    kind: 'cross-validation',
    data: { files: ['a.csv'] },
    correlation: { shape: assumed },
    iterations: 1,
  };
  const score = async (experiment) => {
    const result = await runOn(experiment, rows);
    const [ratio, length] = ['ratio', 'length'].map((name) => result.values[`iterations.${name}`].at(-1));
    return {
      ...result,
      warned: isWarned(result),
      error: world.trueError({ shape: experiment.correlation.shape, length, ratio }),
      ratioOff: Math.abs(Math.log(ratio / world.ratio)),
    };
  };
  const before = await score(first);
  const next = following(first, before.warnings);
  const change = next && ('minDistance' in next ? 'buffer' : 'shape');
  return {
    before,
    change,
    after: next && (await score(next)),
  };
}
