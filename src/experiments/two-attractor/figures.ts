import { submatrix } from '../../numerics/matrix';
import type { Figure } from '../../results/figure';
import { deviations, type Gaussian } from '../../science/two-attractor/linear';
import type { Study } from './study';

const fields = ['truth', 'map', 'observations', 'forecastState', 'components'];
const grid = (m: number, s: number, n: number) =>
  Array.from({ length: n }, (_, i) => m + 4 * s * ((2 * i) / (n - 1) - 1));
const normal = (x: number, m: number, s: number) =>
  Math.exp(-(((x - m) / s) ** 2) / 2) / (s * Math.sqrt(2 * Math.PI));
const stage = (j: number) => (j === 0 ? 'Climatology' : `After cycle ${j}`);
const shown = <T>(all: T[]) => [...all.entries()].filter(([j]) => j < 3 || j === all.length - 1);

function curves(id: string, title: string, label: string, densities: [string, Gaussian][], k = 0): Figure {
  const parts = densities.map(([name, g]) => ({ name, m: g.mean[k], s: deviations(g.covariance)[k] }));
  const least = 1e-7 * Math.max(...parts.map((p) => p.s));
  const series = parts
    .filter((p) => p.s > least)
    .map(({ name, m, s }) => ({
      label: name,
      x: grid(m, s, 121),
      y: grid(m, s, 121).map((x) => normal(x, m, s)),
    }));
  const rules = parts
    .filter((p) => p.s <= least)
    .map((p) => ({ axis: 'x' as const, value: p.m, label: `${p.name} (certain)` }));
  return { type: 'lines', id, title, fields, x: { label }, y: { label: 'Density' }, series, rules };
}

/** A marginal density. One that lies on a line is widened to a cell, so that it can be seen. */
function heat(id: string, title: string, g: Gaussian, frame: Gaussian, pair: number[]): Figure {
  const spread = deviations(frame.covariance);
  const [x, y] = pair.map((k) => grid(frame.mean[k], spread[k] || 1, 61));
  const [a0, b, , c0] = submatrix(g.covariance, pair, pair).data;
  const thin = a0 * c0 - b * b <= 1e-6 * (spread[pair[0]] * spread[pair[1]]) ** 2;
  const [a, c] = thin ? [a0 + (x[1] - x[0]) ** 2, c0 + (y[1] - y[0]) ** 2] : [a0, c0];
  const [mx, my] = pair.map((k) => g.mean[k]);
  const values = y.map((v) =>
    x.map(
      (u) => normal(u, mx, Math.sqrt(a)) * normal(v, my + (b / a) * (u - mx), Math.sqrt(c - (b * b) / a)),
    ),
  );
  const caption = thin ? 'This density has no width; it is drawn one cell wide.' : undefined;
  return {
    type: 'heatmap',
    id,
    title,
    caption,
    fields,
    x: { label: `x${pair[0] + 1}` },
    y: { label: `x${pair[1] + 1}` },
    cells: { x, y, values },
    colour: { label: 'Density', scheme: 'sequential' },
    markers: [{ x: mx, y: my, label: 'Mean' }],
  };
}

function dependence(bins: NonNullable<Study['sampling']>['bins']): Figure {
  const x = bins.map((b) => b.x);
  const series = [
    { label: 'Bias', x, y: bins.map((b) => b.mean[0]) },
    { label: 'Representation variance', x, y: bins.map((b) => b.covariance.data[3]) },
  ];
  return {
    type: 'lines',
    id: 'state-dependence',
    title: 'Bias and variance against the forecast state',
    caption: 'For the first observation, in 40 equally filled bins (2.10-2.14).',
    fields,
    x: { label: 'Forecast state, component 1' },
    y: { label: 'Bias and variance' },
    series,
  };
}

function histogram(draws: Float64Array[]): Figure {
  const sorted = shown(draws).map(([j, x]) => ({ label: stage(j), x: x.slice().sort() }));
  const tail = Math.floor(draws[0].length / 100);
  const low = Math.min(...sorted.map(({ x }) => x[tail]));
  const width = (Math.max(...sorted.map(({ x }) => x[x.length - 1 - tail])) - low) / 60 || 1;
  const series = sorted.map(({ label, x }) => {
    const counts = new Array<number>(60).fill(0);
    for (const bin of x.map((v) => Math.floor((v - low) / width))) if (bin >= 0 && bin < 60) counts[bin]++;
    return { label, counts };
  });
  const edges = Array.from({ length: 61 }, (_, i) => low + i * width);
  return {
    type: 'histogram',
    id: 'forecast-samples',
    title: 'Forecast densities',
    fields,
    x: { label: 'Forecast state, component 1' },
    y: { label: 'Samples' },
    edges,
    series,
  };
}

/** Fig. 1b: the first observation's likelihood, with components that are not drawn at their means. */
function trueLikelihood(
  { climate: { mean, covariance }, seen: { h, r }, ys }: Study,
  pair: number[],
): Figure[] {
  if (pair.length < 2 || r.data[0] === 0) return [];
  const [i, j] = pair;
  const [x, y] = pair.map((k) => grid(mean[k], deviations(covariance)[k] || 1, 61));
  const centre = mean.reduce((sum, m, k) => sum + h.data[k] * m, 0);
  const values = y.map((v) =>
    x.map((u) =>
      normal(ys[0][0], centre + h.data[i] * (u - mean[i]) + h.data[j] * (v - mean[j]), Math.sqrt(r.data[0])),
    ),
  );
  return [
    {
      type: 'heatmap',
      id: 'true-likelihood',
      title: 'True likelihood of the first observation',
      fields,
      x: { label: `x${i + 1}` },
      y: { label: `x${j + 1}` },
      cells: { x, y, values },
      colour: { label: 'Likelihood', scheme: 'sequential' },
    },
  ];
}

export function figures(s: Study): Figure[] {
  const pair = (s.e.components ?? [1, 2].slice(0, s.climate.mean.length)).map((k) => k - 1);
  const density = (id: string, title: string, g: Gaussian) =>
    pair.length === 2
      ? heat(id, title, g, s.climate, pair)
      : curves(id, title, `x${pair[0] + 1}`, [[title, g]], pair[0]);
  const truths = shown(s.truths).map(([j, g]) =>
    density(`truth-${j}`, `Truth: ${stage(j).toLowerCase()}`, g),
  );
  truths.splice(1, 0, ...trueLikelihood(s, pair));
  if (s.sampling) return [dependence(s.sampling.bins), histogram(s.sampling.draws), ...truths];
  const instrument = { mean: s.likelihood.mean, covariance: s.seen.r };
  return [
    curves(
      'forecast',
      'Forecast densities',
      'Forecast state, component 1',
      shown(s.forecasts).map(([j, g]) => [stage(j), g]),
    ),
    curves('likelihood', 'Forecast likelihood', 'Observation 1', [
      ['With representation error', s.likelihood],
      ['Instrument alone', instrument],
    ]),
    density('conversion', 'Truth given the forecast state', s.conversion),
    ...truths,
  ];
}
