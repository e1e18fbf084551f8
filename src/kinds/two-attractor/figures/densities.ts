/** Gaussian densities as curves and heat maps. */
import { COLOURS } from '../../../figures/colours';
import type { HeatmapFigure, LinesFigure, Series } from '../../../figures/figure';
import { submatrix } from '../../../numerics/matrix';
import {
  bivariateDensity,
  deviations,
  normalDensity,
  type Gaussian,
} from '../../../science/two-attractor/gaussian';

const MOST_STAGES = 4;
const CELLS = 71;

/** The climatology, the first cycles and the last, with their names. */
export function stages<T>(all: T[]): { label: string; index: number; stage: T }[] {
  return all
    .map((stage, index) => ({ label: index === 0 ? 'Climatology' : `After cycle ${index}`, index, stage }))
    .filter(({ index }) => index < MOST_STAGES - 1 || index === all.length - 1);
}

type Look = Pick<Series, 'colour' | 'dash'>;

/** The prior has the background's colour and the posteriors the analysis's, with only the last one solid. */
export function lookOfStage(place: number, count: number): Look {
  if (place === 0) return { colour: COLOURS.background };
  return { colour: COLOURS.analysis, dash: (['solid', 'dashed', 'dotted'] as const)[count - 1 - place] };
}

export const around = (centre: number, sigma: number, count: number) =>
  Array.from({ length: count }, (_, i) => centre + 4 * sigma * ((2 * i) / (count - 1) - 1));

/** The marginals of component k. One with no width becomes a vertical line. */
export function marginals(
  densities: [label: string, density: Gaussian, look?: Look][],
  k: number,
): Pick<LinesFigure, 'type' | 'series' | 'rules' | 'y'> {
  const normals = densities.map(([label, { mean, covariance }, look]) => ({
    label,
    look,
    m: mean[k],
    s: deviations(covariance)[k],
  }));
  const least = 1e-7 * Math.max(...normals.map(({ s }) => s));
  const series = normals
    .filter(({ s }) => s > least)
    .map(({ label, look, m, s }) => ({
      label,
      ...look,
      x: around(m, s, 121),
      y: around(m, s, 121).map((x) => normalDensity(x, m, s)),
    }));
  const rules = normals
    .filter(({ s }) => s <= least)
    .map(({ label, m }) => ({ axis: 'x' as const, value: m, label }));
  return { type: 'lines', series, rules, y: { label: 'Probability density', min: 0 } };
}

type Plane = Pick<HeatmapFigure, 'type' | 'x' | 'y' | 'cells' | 'colour'>;

/** A function of two true components, on the window that holds the climatology. */
export function onPlane(
  climate: Gaussian,
  pair: number[],
  label: string,
  at: (u: number, v: number) => number,
): Plane {
  const spread = deviations(climate.covariance);
  const [x, y] = pair.map((k) => around(climate.mean[k], spread[k] || 1, CELLS));
  return {
    type: 'heatmap',
    x: { label: `True component x${pair[0] + 1}` },
    y: { label: `True component x${pair[1] + 1}` },
    cells: { x, y, values: y.map((v) => x.map((u) => at(u, v))) },
    colour: { label, scheme: 'sequential', min: 0 },
  };
}

/** The marginal of two components. One that is narrower than a cell is widened, so that it can be seen. */
export function jointMarginal({ mean, covariance }: Gaussian, climate: Gaussian, pair: number[]) {
  const [dx, dy] = pair.map((k) => ((8 * (deviations(climate.covariance)[k] || 1)) / (CELLS - 1)) ** 2);
  const [xx, xy, , yy] = submatrix(covariance, pair, pair).data;
  const widened = (xx - dx / 2) * (yy - dy / 2) <= xy ** 2 || xx < dx / 2;
  const [a, c] = widened ? [xx + dx, yy + dy] : [xx, yy];
  const [x, y] = pair.map((k) => mean[k]);
  const density = bivariateDensity([x, y], a, xy, c);
  return {
    widened,
    drawn: { ...onPlane(climate, pair, 'Density', density), markers: [{ x, y, label: 'Mean' }] },
  };
}
