/** Which rows, columns and samples of a coarse run answer to which of the fine one. */
import type { Grid } from '../../../../data/grids/grid';
import { InputError } from '../../../../language/input-error';
import { indices } from '../../../../numerics/vectors';
import { formatCount, formatNumber } from '../../../../numerics/wording';
import type { Alignment } from '../../../../science/grid/transfer-sums';

const FEWEST_SAMPLES = 4;
const SAME_DOMAIN = 'Give a coarse run of the same domain, or select the same region from both.';

interface Pair {
  fine: number;
  coarse: number;
}

export const refusal = (cause: string, fix: string) => new InputError('forecast', cause, fix);

export function matchSamples(fine: Grid, coarse: Grid): Pair[] {
  const { times } = fine;
  const distinct = (grid: Grid) => new Set(grid.times).size === grid.samples;
  const timed = times && coarse.times && distinct(fine) && distinct(coarse);
  if (!timed && fine.samples !== coarse.samples) {
    throw refusal(
      `The forecast has ${formatCount(coarse.samples, 'sample')} and the data ${formatNumber(fine.samples)}, and no times tell them apart.`,
      'Select the same samples from both, and one level of each.',
    );
  }
  const places = new Map(Array.from(coarse.times ?? [], (time, sample) => [time, sample]));
  const pairs = indices(fine.samples)
    .map((sample) => ({ fine: sample, coarse: timed ? (places.get(times[sample]) ?? -1) : sample }))
    .filter((pair) => pair.coarse >= 0);
  if (pairs.length >= FEWEST_SAMPLES) return pairs;
  throw refusal(
    `The forecast and the data share ${formatCount(pairs.length, timed ? 'time' : 'sample')}, and at least ${FEWEST_SAMPLES} are needed.`,
    'Give two runs of the same period.',
  );
}

/** Grids without coordinates are taken to cover the same domain. */
export const located = (...grids: Grid[]) => grids.every((grid) => grid.placement.space !== 'index');

const wrap = (value: number, period: number) => value - period * Math.round(value / period);

const firstRow = ({ placement, columns }: Grid) =>
  Float64Array.from(indices(columns), (i) => placement.x(0, i));

function columnStep(grid: Grid, name: string): number {
  const { space, rectilinear } = grid.placement;
  const x = firstRow(grid);
  const steps = x.slice(1).map((at, j) => (space === 'sphere' ? wrap(at - x[j], 360) : at - x[j]));
  const step = steps.reduce((sum, value) => sum + value, 0) / steps.length;
  if (rectilinear && steps.every((value) => Math.abs(value / step - 1) < 0.02)) return step;
  throw refusal(
    `The columns of the ${name} are not evenly spaced along straight rows.`,
    'Put both runs on regular grids: a transfer function needs them.',
  );
}

const extent = (values: Float64Array, last: number) =>
  `${formatNumber(values[0], 5)} to ${formatNumber(values[last], 5)}`;

function placeColumns(fine: Grid, coarse: Grid): Alignment & { reversed: boolean } {
  const { space, periodic } = fine.placement;
  if (!located(fine, coarse)) {
    const ratio = fine.columns / coarse.columns;
    return { ratio, offset: (ratio - 1) / 2, periodic, reversed: false };
  }
  if (space !== coarse.placement.space) {
    throw refusal('One run is placed in degrees and the other in km.', 'Give both the same coordinates.');
  }
  const [x, coarseX] = [fine, coarse].map(firstRow);
  const step = columnStep(fine, 'data');
  const signed = columnStep(coarse, 'forecast') / step;
  const ratio = Math.abs(signed);
  const lead = coarseX[signed < 0 ? coarse.columns - 1 : 0] - x[0];
  const offset = (space === 'sphere' ? wrap(lead, 360) : lead) / step;
  const surplus = ratio * coarse.columns - fine.columns;
  if (periodic && Math.abs(surplus) < 0.5) {
    const around = fine.columns;
    return { ratio: around / coarse.columns, offset: wrap(offset, around), periodic, reversed: signed < 0 };
  }
  const margin = offset - (ratio - 1) / 2;
  if (Math.max(Math.abs(margin), Math.abs(margin + surplus)) > 1.5 * Math.max(1, ratio)) {
    throw refusal(
      `The forecast's columns run from ${extent(coarseX, coarse.columns - 1)}, but the data's from ${extent(x, fine.columns - 1)}.`,
      SAME_DOMAIN,
    );
  }
  return { ratio, offset, periodic: false, reversed: signed < 0 };
}

/** If `reversed`, the alignment holds once the coarse rows are turned round. */
export function matchColumns(fine: Grid, coarse: Grid): Alignment & { reversed: boolean } {
  const alignment = placeColumns(fine, coarse);
  if (alignment.ratio > 0.999) return alignment;
  throw refusal(
    `The forecast is finer than the data: it has ${formatCount(coarse.columns, 'column')} against ${formatNumber(fine.columns)}.`,
    'Put the fine run under "data" and the coarse one under "forecast".',
  );
}

/** Each coarse row, with the nearest fine one. */
export function matchRows(fine: Grid, coarse: Grid): Pair[] {
  if (fine.rows > 1 !== coarse.rows > 1 && (fine.rows === 1 || !located(fine, coarse))) {
    throw refusal('One run is a single row and the other is not.', SAME_DOMAIN);
  }
  if (fine.rows === 1 || !located(fine, coarse)) {
    const nearest = (row: number) => Math.floor(((row + 0.5) * fine.rows) / coarse.rows);
    return indices(coarse.rows).map((row) => ({ fine: nearest(row), coarse: row }));
  }
  const [y, coarseY] = [fine, coarse].map(({ placement, rows }) =>
    Float64Array.from(indices(rows), (row) => placement.y(row, 0)),
  );
  const ends = (values: Float64Array) => [values[0], values[values.length - 1]].sort((a, b) => a - b);
  const [[low, high], [coarseLow, coarseHigh]] = [ends(y), ends(coarseY)];
  const cell = (coarseHigh - coarseLow) / Math.max(1, coarse.rows - 1);
  if (Math.max(Math.abs(low - coarseLow), Math.abs(high - coarseHigh)) > 1.5 * cell) {
    throw refusal(
      `The forecast's rows run from ${extent(coarseY, coarse.rows - 1)}, but the data's from ${extent(y, fine.rows - 1)}.`,
      SAME_DOMAIN,
    );
  }
  const nearest = (at: number) =>
    y.reduce((best, value, row) => (Math.abs(value - at) < Math.abs(y[best] - at) ? row : best), 0);
  return Array.from(coarseY, (at, row) => ({ fine: nearest(at), coarse: row }));
}
