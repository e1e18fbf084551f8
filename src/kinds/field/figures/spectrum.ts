/** The field's spectrum, and what the coarsening loses of it. */
import type { Grid } from '../../../data/grids/grid';
import { squaredUnit } from '../../../figures/axis-label';
import type { LinesFigure } from '../../../figures/figure';
import { thinCurve } from '../../../figures/thin';
import type { Progress } from '../../../numerics/progress';
import { formatCount, formatNumber, formatPercent } from '../../../numerics/wording';
import { lostPower, total, type Coarsening, type Spectrum } from '../../../science/grid/spectrum';
import { rowSpectrum } from '../compute/grid/lines';
import { waveAxis, type Part } from './wave-axis';

/** The spectrum is drawn down to this fraction of the whole variance. */
const FLOOR = 1e-10;

const measured = new WeakMap<Grid, Spectrum | undefined>();

export async function measureSpectrum(grid: Grid, progress: Progress): Promise<Spectrum | undefined> {
  if (!measured.has(grid)) measured.set(grid, await rowSpectrum(grid, progress));
  return measured.get(grid);
}

function figure(spectrum: Spectrum, grid: Grid, lost: Float64Array, factor: number): LinesFigure {
  const { power, length, lines, periodic, spacing } = spectrum;
  const { axis, at } = waveAxis(length, spacing);
  const floor = FLOOR * total(power);
  const curve = (values: Float64Array) =>
    thinCurve(
      (i) => at(i + 1),
      values.subarray(1).map((value) => (value > floor ? value : NaN)),
    );
  const source = periodic
    ? formatCount(lines, 'periodic row')
    : `${formatCount(lines, 'stretch', 'stretches')} of ${formatNumber(length)} points, detrended and tapered`;
  return {
    type: 'lines',
    id: 'spectrum',
    title: 'Power spectrum, and the part that is lost',
    caption: `Anomalies from each point's mean along the rows, averaged over ${source}.`,
    fields: ['data', 'coarsen'],
    x: axis,
    y: { label: 'Variance at each wavenumber', unit: squaredUnit(grid.unit), scale: 'log' },
    series: [
      { label: 'Field', ...curve(power), colour: 0 },
      { label: 'Lost by coarsening', ...curve(lost), style: 'area', colour: 2 },
    ],
    rules: 2 * factor <= length ? [{ axis: 'x', value: at(length / factor / 2), label: 'Two cells' }] : [],
  };
}

export function spectrumPart(spectrum: Spectrum | undefined, grid: Grid, coarsening: Coarsening): Part {
  if (!spectrum) return { values: {}, warnings: [], findings: [], figures: [], tables: [] };
  const lost = lostPower(spectrum, coarsening);
  const [variance, lostVariance] = [total(spectrum.power), total(lost)];
  const whole = spectrum.periodic ? 'the variance' : 'the variance about the trend';
  const across = grid.rows > 1 ? ' More is lost across them.' : '';
  const text = `Along the rows, coarsening loses ${formatPercent(lostVariance / variance)} of ${whole}.${across}`;
  return {
    values: { 'spectrum.variance': variance, 'spectrum.lostVariance': lostVariance },
    warnings: [],
    findings: [{ text }],
    figures: [figure(spectrum, grid, lost, coarsening.factor)],
    tables: [],
  };
}
