/** Axes and series shared by the figures. */
import type { Axis, Series } from '../../../figures/figure';
import { thinCurve, thinIndices } from '../../../figures/thin';
import type { Smoothing } from '../compute';

const TURN = 2 * Math.PI;
/** Up to this many points, each is marked on its curve. */
const MOST_MARKED = 48;

export const POSITION: Axis = { label: 'Position x', unit: 'rad', min: 0, max: TURN };
export const COVARIANCE: Axis = { label: 'Covariance', unit: 'state units²' };
export const STATE_UNIT = 'state units';

const styleFor = (count: number) => (count <= MOST_MARKED ? 'line-points' : 'line');

/** Values on a grid round the circle. */
export function onGrid(label: string, values: Float64Array, look: Partial<Series> = {}): Series {
  const n = values.length;
  return { label, ...thinCurve((j) => (TURN * j) / n, values), style: styleFor(n), ...look };
}

/** Values at the observations, in order round the circle, with a band of ± `margin`. */
export function atObservations(
  { positions, experiment }: Smoothing,
  label: string,
  values: Float64Array,
  { margin, ...look }: Partial<Series> & { margin?: (j: number) => number } = {},
): Series {
  const x = (j: number) => positions[j] - TURN * Math.floor(positions[j] / TURN);
  const order =
    experiment.observations.positions?.map((_, j) => j).sort((a, b) => x(a) - x(b)) ?? thinIndices(values);
  const edge = (sign: number) => order.map((j) => values[j] + sign * (margin?.(j) ?? 0));
  const band = margin && { low: edge(-1), high: edge(1) };
  return { label, x: order.map(x), y: edge(0), style: styleFor(values.length), band, ...look };
}
