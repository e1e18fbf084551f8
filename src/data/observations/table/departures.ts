/** O−B and O−A: stored, or worked out, or both and then checked against each other. */
import { formatNumber } from '../../../numerics/wording';
import { alarm, caution, type Warning } from '../../warning';
import type { ReadOptions } from '../observations';
import { quoted } from './quoting';
import type { Measured, MeasuredRoles } from './value-units';

const SINGLE_PRECISION = 2e-7;
const MOST_DECIMALS = 10;
const SAMPLED_ROWS = 1000;
/** Differences below this share of the departures' size change no statistic that is shown. */
const NEGLIGIBLE = 0.01;
/** With this share of the variance explained, one is a multiple of the other. */
const PROPORTIONAL = 0.98;
const FEWEST_TO_FIT = 5;

/** Half the last decimal that the column was written with. */
function roundingOf({ values }: Measured): number {
  const first = values.subarray(0, SAMPLED_ROWS);
  for (let scale = 1; scale < 10 ** MOST_DECIMALS; scale *= 10)
    if (!first.some((value) => Math.abs(value * scale - Math.round(value * scale)) > 1e-6))
      return 0.5 / scale;
  return 0;
}

/** A gap of 360 is none, since a direction's departure is wrapped. */
const squareBeyond = (gap: number, slack: number) =>
  gap > slack && Math.abs(gap - 360) > slack ? gap * gap : 0;

/** Sums over the rows that have both s, the stored departure, and d, the difference. */
function compare(stored: Measured, observation: Measured, model: Measured) {
  const rounding = roundingOf(stored) + roundingOf(observation) + roundingOf(model);
  let [n, s1, d1, ss, dd, sd, same, opposite, drift] = [0, 0, 0, 0, 0, 0, 0, 0, 0];
  for (let row = 0; row < stored.values.length; row++) {
    const s = stored.values[row];
    const y = observation.values[row];
    const d = y - model.values[row];
    if (Number.isNaN(s + d)) continue;
    const slack = rounding + SINGLE_PRECISION * Math.abs(y);
    same += squareBeyond(Math.abs(s - d), slack);
    opposite += squareBeyond(Math.abs(s + d), slack);
    if (Math.abs(s - d) <= slack) drift += s - d;
    n++;
    s1 += s;
    d1 += d;
    ss += s * s;
    dd += d * d;
    sd += s * d;
  }
  const [covariance, ofStored, ofDifference] = [sd - (s1 * d1) / n, ss - (s1 * s1) / n, dd - (d1 * d1) / n];
  const slope = covariance / ofStored;
  const explained = n < FEWEST_TO_FIT ? 0 : (slope * covariance) / ofDifference;
  // Rounding may hide a small shift in each row, but averages out.
  if (Math.abs(drift) > 2 * rounding * Math.sqrt(n)) same += (drift * drift) / n;
  const agrees = same <= NEGLIGIBLE ** 2 * dd;
  const scaled = explained > PROPORTIONAL && Math.abs(Math.abs(slope) - 1) > 0.1;
  // A bias correction shifts the difference, but leaves its slope on the stored departure near ±1.
  const flipped = opposite < NEGLIGIBLE * same || (explained > 0.5 && slope < 0);
  const verdict = agrees ? 'agrees' : scaled ? 'scaled' : flipped ? 'flipped' : 'differs';
  return { verdict, slope, gap: Math.sqrt(same / n) };
}

const differenceOf = (a: Measured, b: Measured): Measured => ({
  name: `${a.name} − ${b.name}`,
  values: a.values.map((value, row) => value - b.values[row]),
});

const negated = ({ name, values }: Measured): Measured => ({
  name: `−${name}`,
  values: values.map((value) => 0 - value),
});

const MODEL_OF = { omb: 'background', oma: 'analysis' } as const;

/** Sets the role to the sounder of its two sources, and tells whether the stored one had the wrong sign. */
function settle(
  columns: MeasuredRoles,
  role: 'omb' | 'oma',
  { columns: named }: ReadOptions,
  warnings: Warning[],
) {
  const [stored, observation, model] = [columns[role], columns.observation, columns[MODEL_OF[role]]];
  if (!observation || !model) return false;
  if (!stored) {
    columns[role] = differenceOf(observation, model);
    return false;
  }
  const { verdict, slope, gap } = compare(stored, observation, model);
  if (verdict === 'agrees') return false;
  const [own, difference] = [quoted(stored.name), `${quoted(observation.name)} − ${quoted(model.name)}`];
  if (verdict === 'differs') {
    const text = `${own} differs from ${difference} by ${formatNumber(gap)} (rms). That may be a bias correction. ${own} is used; for the difference, name only "${MODEL_OF[role]}" in "columns".`;
    warnings.push(caution('departures-differ', text, role));
    return false;
  }
  const flipped = verdict === 'flipped';
  const code = flipped ? 'flipped-departures' : 'scaled-departures';
  const fault = flipped
    ? `${own} has the opposite sign to ${difference}`
    : `${own} is ${formatNumber(1 / slope)} times ${difference}`;
  if (named?.[role])
    warnings.push(alarm(code, `${fault}. It is used as it stands, since "columns" names it.`, role));
  else {
    columns[role] = flipped ? negated(stored) : differenceOf(observation, model);
    warnings.push(
      caution(
        code,
        `${fault}. So ${flipped ? 'its sign was turned' : 'that difference is used instead'}.`,
        role,
      ),
    );
  }
  return flipped && !named?.[role];
}

/** Leaves `columns` with the departures and the observation, and without the background and the analysis. */
export function settleDepartures(columns: MeasuredRoles, options: ReadOptions): Warning[] {
  const warnings: Warning[] = [];
  const flipped = settle(columns, 'omb', options, warnings);
  const { omb, oma, background, analysis } = columns;
  if (omb && background)
    columns.observation ??= {
      name: `${background.name} + ${omb.name}`,
      values: background.values.map((value, row) => value + omb.values[row]),
    };
  settle(columns, 'oma', options, warnings);
  // With no analysis to check it by, O−A must at least lean the way that O−B does.
  if (flipped && omb && oma && !analysis && !options.columns?.oma) {
    const product = oma.values.reduce((sum, value, row) => sum + (value * omb.values[row] || 0), 0);
    if (product < 0) {
      columns.oma = negated(oma);
      warnings.push(
        caution('flipped-departures', `${quoted(oma.name)} follows it, and was turned too.`, 'oma'),
      );
    }
  }
  delete columns.background;
  delete columns.analysis;
  return warnings;
}
