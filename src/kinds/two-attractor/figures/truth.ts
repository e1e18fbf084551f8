/** Densities on the true attractor (Figs. 1 and 3b). */
import { COLOURS } from '../../../figures/colours';
import type { Figure } from '../../../figures/figure';
import { column, row } from '../../../numerics/matrix';
import { dot } from '../../../numerics/vectors';
import { deviations, normalDensity, type Gaussian } from '../../../science/two-attractor/gaussian';
import { HODYSS } from '../../shared/papers';
import type { Attractors } from '../compute';
import { jointMarginal, marginals, onPlane, stages } from './densities';

type Heading = Pick<Figure, 'id' | 'title' | 'caption' | 'note' | 'fields'>;

function density({ problem, shown }: Attractors, heading: Heading, gaussian: Gaussian): Figure {
  const [k] = shown.truth;
  if (shown.truth.length === 1) {
    return {
      ...heading,
      ...marginals([[heading.title, gaussian, { colour: COLOURS.truth }]], k),
      x: { label: `True component x${k + 1}` },
    };
  }
  const { widened, drawn } = jointMarginal(gaussian, problem.truths[0], shown.truth);
  const remark = widened ? ' It is narrower than a cell, and is drawn one cell wide.' : '';
  return { ...heading, ...drawn, caption: heading.caption + remark };
}

export function conversionFigure(attractors: Attractors): Figure {
  const { sampled, shown, solution } = attractors;
  const heading = {
    id: 'conversion',
    title: 'The true states behind one forecast state',
    caption: 'Whatever spread an observation sees among them is its representation error.',
    note: HODYSS.cite('the conversion density, eq. 2.6, Fig. 3b'),
    fields: ['truth', 'map', 'forecastState', 'show.truth'],
  };
  if (!sampled) return density(attractors, heading, solution.conversion);
  const [x, y] = shown.truth.map((k) => [...column(sampled.nearTruths, k).subarray(0, 800)]);
  const [across, up] = shown.truth.map((k) => ({ label: `True component x${k + 1}` }));
  const lone = shown.truth.length === 1;
  return {
    ...heading,
    type: 'lines',
    x: across,
    y: lone ? { label: 'Sample, nearest first' } : up,
    series: [
      {
        label: 'Samples whose forecast is nearest x_f',
        colour: COLOURS.truth,
        x,
        y: lone ? x.map((_, i) => i + 1) : y,
        style: 'points',
      },
    ],
  };
}

function trueLikelihoodFigures({ problem: { truths, H, Ri, observations }, shown }: Attractors): Figure[] {
  const [i, j] = shown.truth;
  const sigma = deviations(Ri)[shown.observation];
  if (shown.truth.length < 2 || sigma === 0 || observations.length === 0) return [];
  const { mean } = truths[0];
  const h = row(H, shown.observation);
  const at = (u: number, v: number) =>
    normalDensity(
      observations[0][shown.observation],
      dot(h, mean) + h[i] * (u - mean[i]) + h[j] * (v - mean[j]),
      sigma,
    );
  const others = mean.length > 2 ? ' The other components are at their means.' : '';
  return [
    {
      id: 'true-likelihood',
      title: 'Likelihood of the true state',
      caption: `Which true states suit observation ${shown.observation + 1} of the first cycle.${others}`,
      note: HODYSS.cite('Fig. 1b'),
      fields: ['observations', 'show'],
      ...onPlane(truths[0], shown.truth, 'Likelihood', at),
    },
  ];
}

export function trueFigures(attractors: Attractors): Figure[] {
  const [climate, ...posteriors] = stages(attractors.problem.truths).map(({ label, index, stage }) => {
    const heading = {
      id: `truth-${index}`,
      title: `Truth: ${label.toLowerCase()}`,
      caption: `Where the true state may lie, ${index === 0 ? 'before any observation' : 'given the observations so far'}.`,
      note: HODYSS.cite(index === 0 ? 'Fig. 1a' : 'eq. 2.2, Figs. 1c and 1d'),
      fields: index === 0 ? ['truth', 'show.truth'] : ['truth', 'observations', 'show.truth'],
    };
    return density(attractors, heading, stage);
  });
  return [climate, ...trueLikelihoodFigures(attractors), ...posteriors];
}
