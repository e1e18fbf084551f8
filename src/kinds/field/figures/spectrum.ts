/** The grid's spectrum, and what the coarsening loses of it. */
import type { Grid } from '../../../data/grids/grid';
import { COLOURS } from '../../../figures/colours';
import type { LinesFigure } from '../../../figures/figure';
import { thinCurve } from '../../../figures/thin';
import { squaredUnit } from '../../../numerics/units';
import { formatCount, formatNumber } from '../../../numerics/wording';
import type { SpectralLoss } from '../compute/grid/spectrum';
import { waveAxis } from './wave-axis';

/** The spectrum is drawn down to this fraction of the whole variance. */
const FLOOR = 1e-10;

export function spectrumFigure(
  { spectrum, lost, variance }: SpectralLoss,
  grid: Grid,
  factor: number,
): LinesFigure {
  const { power, length, lines, periodic, spacing } = spectrum;
  const { axis, at } = waveAxis(length, spacing);
  const floor = FLOOR * variance;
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
    caption: `The shaded waves are those that the coarse grid misses. Anomalies from each point's mean are taken along the rows, and averaged over ${source}.`,
    fields: ['data', 'coarsen'],
    x: axis,
    y: { label: 'Variance at each wavenumber', unit: squaredUnit(grid.unit), scale: 'log' },
    series: [
      { label: 'Field', ...curve(power), colour: COLOURS.truth },
      { label: 'Lost by coarsening', ...curve(lost), style: 'area', colour: COLOURS.representation },
    ],
    rules: 2 * factor <= length ? [{ axis: 'x', value: at(length / factor / 2), label: 'Two cells' }] : [],
  };
}
