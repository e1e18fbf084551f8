import { compileFormula } from '../../../language/formula/compile';
import { InputError, within } from '../../../language/input-error';
import { fromFunction } from '../../../numerics/matrix';
import { isSemidefinite } from '../../../numerics/semidefinite';
import { formatCount, formatNumber } from '../../../numerics/wording';
import { variables, type Experiment } from './index';

const MOST_SAMPLED_NUMBERS = 20_000_000;

/** A length, with what it counts. */
type Size = [count: number, of: string];

function checkLength(path: string, entries: unknown[] | undefined, [count, of]: Size): void {
  if (!entries || entries.length === count) return;
  const cause = `This has ${formatCount(entries.length, 'entry', 'entries')}, but needs one for each ${of}.`;
  throw new InputError(path, cause, `Give ${count}.`);
}

function checkShape(path: string, rows: number[][] | undefined, height: Size | undefined, width: Size): void {
  if (height) checkLength(path, rows, height);
  rows?.forEach((row, i) => checkLength(`${path}.${i}`, row, width));
}

function checkCovariance(path: string, a: number[][], size: Size): void {
  checkShape(path, a, size, size);
  // As correlations, so that a variable in small units is checked too.
  const units = a.map((row, i) => Math.sqrt(Math.abs(row[i])) || 1);
  const scaled = (i: number, j: number) => a[i][j] / units[i] / units[j];
  a.forEach((row, i) => {
    const j = row.findIndex((_, k) => Math.abs(scaled(i, k) - scaled(k, i)) > 1e-9);
    if (j < 0) return;
    const cause = `The covariance is not symmetric: this is ${a[i][j]}, and its mirror image is ${a[j][i]}.`;
    throw new InputError(`${path}.${i}.${j}`, cause, 'Make them equal.');
  });
  if (isSemidefinite(fromFunction(a.length, a.length, scaled))) return;
  const cause = 'The covariance is not positive semidefinite: some combination has a negative variance.';
  throw new InputError(path, cause, 'Raise the variances or lower the covariances.');
}

function checkShown(path: string, component: number, [count, of]: Size): void {
  if (component > count)
    throw new InputError(path, `There is no ${of} ${component}.`, `Choose from 1 to ${count}.`);
}

export function check({
  truth,
  map,
  observations,
  forecastState,
  trueState,
  show,
  samples,
}: Experiment): void {
  const N: Size = [truth.mean.length, 'true component'];
  const M: Size = [map.length, 'forecast component'];
  const p: Size = [observations.operator.length, 'observation'];
  checkCovariance('truth.covariance', truth.covariance, N);
  map.forEach((row, i) => {
    if (typeof row === 'string') within(['map', i], () => compileFormula(row, variables(N[0])));
    else checkLength(`map.${i}`, row, N);
  });
  checkShape('observations.operator', observations.operator, p, N);
  checkCovariance('observations.errorCovariance', observations.errorCovariance, p);
  checkShape('observations.values', observations.values, undefined, p);
  checkShape('observations.forecastOperator', observations.forecastOperator, p, M);
  checkLength('forecastState', forecastState, M);
  checkLength('trueState', trueState, N);
  show.truth?.forEach((component, i) => checkShown(`show.truth.${i}`, component, N));
  checkShown('show.forecast', show.forecast, M);
  checkShown('show.observation', show.observation, p);
  const most = Math.floor(MOST_SAMPLED_NUMBERS / (N[0] + M[0] + p[0] + observations.values.length));
  if (typeof map[0] === 'string' && samples > most) {
    throw new InputError(
      'samples',
      `A problem of this size has a limit of ${formatNumber(most)} samples.`,
      'Draw fewer.',
    );
  }
}
