/** Densities on the forecast attractor (Figs. 3a and 4), and how the likelihood depends on the state. */
import { bin, quantile } from 'd3-array';
import { COLOURS } from '../../../figures/colours';
import type { Figure, Series } from '../../../figures/figure';
import { fromRows } from '../../../numerics/matrix';
import { formatNumber } from '../../../numerics/wording';
import { deviations, variances } from '../../../science/two-attractor/gaussian';
import { biasAt } from '../../../science/two-attractor/likelihood';
import type { SampledSolution } from '../../../science/two-attractor/nonlinear';
import { HODYSS } from '../../shared/papers';
import type { Attractors } from '../compute';
import { around, lookOfStage, marginals, stages } from './densities';

const BINS = 70;
const forecastAxis = ({ shown }: Attractors) => ({
  label: `Forecast state x_f, component ${shown.forecast + 1}`,
});

function sampledDensities({ forecasts }: SampledSolution): Series[] {
  return stages(forecasts).map(({ label, stage: { kept } }, place, { length: count }) => {
    const [low, high] = [0.005, 0.995].map((p) => quantile(kept, p) ?? 0);
    const width = (high - low) / BINS || 1;
    const edges = Array.from({ length: BINS - 1 }, (_, i) => low + (i + 1) * width);
    const bins = bin()
      .domain([low, low + BINS * width])
      .thresholds(edges)(kept);
    return {
      label,
      ...lookOfStage(place, count),
      x: bins.map((_, i) => low + (i + 0.5) * width),
      y: bins.map(({ length }) => length / kept.length / width),
    };
  });
}

export function posteriorFigure(attractors: Attractors): Figure {
  const { solution, sampled, shown } = attractors;
  const drawn = marginals(
    stages(solution.forecasts).map(({ label, stage }, place, all) => [
      label,
      stage,
      lookOfStage(place, all.length),
    ]),
    shown.forecast,
  );
  const estimate = sampled?.linearEstimates.at(-1)?.[shown.forecast];
  const rules =
    estimate === undefined ? [] : [{ axis: 'x' as const, value: estimate, label: 'Best linear estimate' }];
  return {
    id: 'forecast',
    title: 'Forecast prior and posteriors',
    caption:
      "How each cycle's observations move the density of the forecast state, and how narrow it becomes.",
    note: HODYSS.cite('eqs. 2.7 and 2.8a, Fig. 4b'),
    fields: ['truth', 'map', 'observations', 'show.forecast', 'samples'],
    x: forecastAxis(attractors),
    ...drawn,
    ...(sampled && { series: sampledDensities(sampled), rules }),
  };
}

export function likelihoodFigure({
  likelihood,
  bias,
  problem,
  shown: { observation: k },
  sampled,
}: Attractors): Figure {
  const assumed = { mean: likelihood.mean.map((m, i) => m - bias[i]), covariance: problem.Ri };
  return {
    id: 'likelihood',
    title: 'What the observation may be, given the forecast state',
    caption: `Any extra width over the instrument's curve is representation error, and any shift is bias.${sampled ? ' The Gaussian with the sampled moments is drawn.' : ''}`,
    note: HODYSS.cite('the forecast likelihood, eqs. 2.11 and 2.13, Fig. 4a'),
    fields: ['truth', 'map', 'observations', 'forecastState', 'show.observation'],
    x: { label: `Observation ${k + 1}` },
    ...marginals(
      [
        ['With representation error', likelihood, { colour: COLOURS.observation }],
        ['Instrument error alone', assumed, { colour: COLOURS.instrument, dash: 'dashed' }],
      ],
      k,
    ),
  };
}

export function deltaFigure(attractors: Attractors): Figure {
  const { experiment, map, solution, shown } = attractors;
  const state = experiment.trueState ?? experiment.truth.mean;
  const at = map.apply(fromRows([state])).data[shown.forecast];
  const [low, high] = around(at, deviations(solution.forecasts[0].covariance)[shown.forecast] || 1, 2);
  return {
    type: 'lines',
    id: 'delta',
    title: 'The forecast state of one true state',
    caption: `The spike marks where the map takes x_t = (${state.map((x) => formatNumber(x)).join(', ')}).`,
    note: HODYSS.cite('the conversion density, eq. 2.4, Fig. 3a'),
    fields: ['map', 'trueState', 'show.forecast'],
    x: forecastAxis(attractors),
    y: { label: 'Probability', min: 0, max: 1.15 },
    series: [
      { label: 'Forecast state', colour: COLOURS.background, x: [low, at, at, at, high], y: [0, 0, 1, 0, 0] },
    ],
    markers: [{ x: at, y: 1, label: formatNumber(at) }],
  };
}

export function dependenceFigures(attractors: Attractors): Figure[] {
  const {
    sampled,
    shown: { observation: k, forecast },
  } = attractors;
  if (!sampled) return [];
  const cells = sampled.cells.toSorted((a, b) => a.state[forecast] - b.state[forecast]);
  const figure = (
    id: string,
    label: string,
    equation: string,
    colour: number,
    y: number[],
    errors: number[],
  ): Figure => ({
    type: 'lines',
    id,
    title: `${label} against the forecast state`,
    caption: `For observation ${k + 1}, in equally filled cells of forecast states, with two standard errors.`,
    note: HODYSS.cite(equation),
    fields: ['truth', 'map', 'observations', 'show', 'samples'],
    x: forecastAxis(attractors),
    y: { label },
    series: [
      {
        label,
        colour,
        x: cells.map(({ state }) => state[forecast]),
        y,
        style: sampled.state.length === 1 ? 'line-points' : 'points',
        band: { low: y.map((v, i) => v - 2 * errors[i]), high: y.map((v, i) => v + 2 * errors[i]) },
      },
    ],
  });
  const bias = cells.map(({ mean, state }) => biasAt(state, mean, sampled.Hf)[k]);
  const variance = cells.map(({ covariance }) => variances(covariance)[k]);
  return [
    figure(
      'state-variance',
      'Representation variance',
      'eqs. 2.13 and 2.14',
      COLOURS.representation,
      variance,
      cells.map((c) => variances(c.covarianceError)[k]),
    ),
    figure(
      'state-bias',
      'Bias',
      'eq. 2.12',
      COLOURS.bias,
      bias,
      cells.map(({ meanError }) => meanError[k]),
    ),
  ];
}
