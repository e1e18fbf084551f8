/** Choosing or scaling rows by a value that holds their own error invents errors: the regression to the mean. */
import { Status, type Observations } from '../data/observations/observations';
import { caution, type Warning } from '../data/warning';
import { formatPercent } from '../numerics/wording';
import { formulaNames, numberColumn, type DataSection, type RowContext } from './data-section';
import type { Filter } from './filter';
import { filterRows } from './filter-rows';
import { keepRows } from './indices';

/** The roles that hold a row's observation error. */
export const HOLD_ERROR = ['omb', 'oma', 'observation', 'analysis'];

/** A filter that leaves out a smaller share of Gaussian rows lowers their σ by under 1%. */
const HARMLESS_SHARE = 0.001;
/** Dividing by a value with a relative error r invents a bias of r standard deviations. This is the mean of |r|. */
const HARMLESS_LEAN = 0.08;
const MOST_SAMPLED = 2000;

/** @param rows Those that pass the filter. */
export function filterWarnings(data: Observations, rows: Int32Array, filter: Filter = {}): Warning[] {
  const usedAmong = (some: Int32Array) => keepRows(some, (row) => data.status[row] === Status.used);
  return HOLD_ERROR.flatMap((role) => {
    const column = role in filter && numberColumn(data, role);
    if (!column) return [];
    const without = usedAmong(filterRows(data, { ...filter, [role]: undefined }));
    const share = 1 - usedAmong(rows).length / keepRows(without, (row) => !Number.isNaN(column[row])).length;
    if (!(share > HARMLESS_SHARE)) return [];
    const effect =
      role === 'observation'
        ? 'by a value that holds their own error. That invents a bias, and makes errors look smaller. Choose rows by the background instead, as bins in "groupBy" or as a column in "data.extra"'
        : 'by their own departures. So the statistics describe the rest, and not the observing system';
    return caution(
      'filter-by-error',
      `"filter.${role}" leaves out ${formatPercent(share)} of the rows, ${effect}.`,
      role,
    );
  });
}

/** Warns if the divisor follows the observation more than the background, by enough to matter. */
export function divisorWarning(data: Observations, section: DataSection, { compile }: RowContext) {
  if (section.relativeTo === undefined) return undefined;
  const names = formulaNames(section);
  const { uses, evaluate } = compile(section.relativeTo, names);
  if (!uses.some((name) => HOLD_ERROR.includes(name))) return undefined;
  const columns = names.map((name) => (uses.includes(name) ? numberColumn(data, name) : undefined));
  const { observation, omb } = data.numbers;
  let [lean, count] = [0, 0];
  for (let row = 0; row < data.count; row += Math.ceil(data.count / MOST_SAMPLED)) {
    if (data.status[row] !== Status.used) continue;
    const divisorWith = (changed: Record<string, number | undefined>) =>
      evaluate(names.map((name, i) => changed[name] ?? columns[i]?.[row] ?? NaN));
    const divisor = divisorWith({});
    // How far the divisor would move if observation, background and analysis all had this value.
    const move = (value: number) => {
      const other = divisorWith({ observation: value, background: value, analysis: value, omb: 0, oma: 0 });
      return Math.min(1, Math.abs(other / divisor - 1));
    };
    const observed = observation?.[row] ?? NaN;
    const own = move(observed - omb[row]) - move(observed);
    if (!Number.isNaN(own)) [lean, count] = [lean + own, count + 1];
  }
  if (!(lean > HARMLESS_LEAN * count)) return undefined;
  return caution(
    'relative-to-observation',
    'Dividing by the observation, in "data.relativeTo", invents a bias and a long tail. It holds its own error, so low observations get the largest departures. ' +
      'Divide by the "background", or by "(observation + background)/2", which invents no bias if their errors are alike.',
  );
}
