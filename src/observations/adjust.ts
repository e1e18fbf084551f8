/** Applies `include`, `period` and `relativeTo` to one file. The file is shared, so a column that changes is copied. */
import { Status, type Observations } from '../data/observations/observations';
import { caution, note, warningsAmong } from '../data/warning';
import { formatCount, formatList } from '../numerics/wording';
import { formulaNames, MIDPOINT, numberColumn, type DataSection, type RowContext } from './data-section';
import { divisorWarning } from './selection-effects';
import { SelectionError } from './selection-error';

export function withIncluded(data: Observations, { include = [] }: DataSection): Observations {
  if (include.length === 0) return data;
  const status = data.status.slice();
  const counts = include
    .filter((verdict, i) => include.indexOf(verdict) === i)
    .map((verdict) => {
      let count = 0;
      for (let row = 0; row < status.length; row++) {
        if (status[row] !== Status[verdict]) continue;
        status[row] = Number.isFinite(data.numbers.omb[row]) ? Status.used : Status.missing;
        count += Number(status[row] === Status.used);
      }
      return count > 0 ? formatCount(count, `${verdict} row`) : '';
    })
    .filter(Boolean);
  const told =
    counts.length > 0 && note('included-rows', `Counted as used, by "data.include": ${formatList(counts)}.`);
  return { ...data, status, warnings: warningsAmong(...data.warnings, told) };
}

/** Changes the departures, and moves the truth so that the error of an observation changes likewise. */
function withDifferences(
  data: Observations,
  change: (difference: number, row: number) => number,
): Observations {
  const { omb, oma, observation, truth } = data.numbers;
  const moved =
    observation && truth?.map((value, row) => observation[row] - change(observation[row] - value, row));
  const [background, analysis] = [numberColumn(data, 'background'), numberColumn(data, 'analysis')];
  return {
    ...data,
    numbers: {
      ...data.numbers,
      background,
      analysis,
      omb: omb.map(change),
      oma: oma?.map(change),
      truth: moved,
    },
  };
}

export function withPeriod(data: Observations, { period }: DataSection): Observations {
  if (period === undefined) return data;
  const wrap = (value: number) => value - period * Math.round(value / period);
  const { observation, omb } = data.numbers;
  // Halfway from 350° to 20° is 5°. Angles count from 0 unless one of the two is negative.
  const midpoint = observation?.map((value, row) => {
    if (wrap(omb[row]) === omb[row]) return value - omb[row] / 2;
    const middle = wrap(value - wrap(omb[row]) / 2);
    return middle < 0 && Math.min(value, value - omb[row]) >= 0 ? middle + period : middle;
  });
  const extra = midpoint ? { [MIDPOINT]: midpoint, ...data.extra } : data.extra;
  return { ...withDifferences(data, wrap), extra };
}

function divisorsOf(
  data: Observations,
  section: DataSection,
  formula: string,
  file: string,
  { compile }: RowContext,
) {
  const names = formulaNames(section);
  const { uses, evaluate } = compile(formula, names);
  const columns = uses.map((name) => {
    const column = numberColumn(data, name);
    if (column) return { at: names.indexOf(name), column };
    throw new SelectionError(
      'data.relativeTo',
      `${file} has no ${name}.`,
      `Name its column in data.columns.${name}, or use another formula.`,
    );
  });
  const values = names.map(() => NaN);
  return data.numbers.omb.map((_, row) => {
    for (const { at, column } of columns) values[at] = column[row];
    const divisor = evaluate(values);
    return Number.isFinite(divisor) && divisor !== 0 ? divisor : NaN;
  });
}

export function withRelativeDepartures(
  data: Observations,
  section: DataSection,
  file: string,
  context: RowContext,
): Observations {
  const { relativeTo } = section;
  if (relativeTo === undefined || data.count === 0) return data;
  const divisors = divisorsOf(data, section, relativeTo, file, context);
  const { numbers } = withDifferences(data, (value, row) => value / divisors[row]);
  const relative = (errors?: Float64Array) => errors?.map((error, row) => error / Math.abs(divisors[row]));
  let lost = 0;
  const status = data.status.map((own, row) => {
    if (own !== Status.used || !Number.isNaN(divisors[row])) return own;
    lost++;
    return Status.missing;
  });
  const warning =
    lost > 0 &&
    caution(
      'no-divisor',
      `"data.relativeTo" is 0 or has no value in ${formatCount(lost, 'row')}, counted as missing.`,
    );
  return {
    ...data,
    status,
    numbers: { ...numbers, sigmaO: relative(numbers.sigmaO), sigmaB: relative(numbers.sigmaB) },
    unit: undefined,
    rowUnits: undefined,
    warnings: warningsAmong(...data.warnings, warning, divisorWarning(data, section, context)),
  };
}
