/** The search and its estimates: Figs. 1-3 and Tables 1-4. */
import { COLOURS } from '../../../figures/colours';
import type { Axis, Figure, Hue, Series } from '../../../figures/figure';
import { squaredUnit } from '../../../numerics/units';
import { formatNumber } from '../../../numerics/wording';
import { ESTIMATES } from '../../../science/cross-validation/estimates';
import { RIVAL } from '../../shared/drawing';
import { MENARD } from '../../shared/papers';
import type { Validation } from '../compute';
import type { Stage } from '../compute/stations';
import { describeStage } from '../findings';
import { ESTIMATE_LABELS } from '../findings/labels';

export const FIELDS = [
  'data',
  'filter',
  'removeMean',
  'correlation',
  'ratio',
  'folds',
  'minDistance',
  'iterations',
];

export const varianceAxis = (label: string, unit?: string): Axis => ({
  label,
  unit: squaredUnit(unit),
});

export const stagesOf = ({ start, optimum, drift }: Validation): [string, Stage][] =>
  optimum
    ? [
        ['Start', start],
        ['Optimum', optimum],
      ]
    : [[drift ? 'Start' : 'Given', start]];

export function searchFigures({ steps, optimum, drift, unit }: Validation): Figure[] {
  if (steps.length === 0) return [];
  const drawn = [...new Set([steps[0], steps[steps.length - 1]])];
  const series = drawn.flatMap(({ curve, best }, i) =>
    (['passive', 'active'] as const).map((side): Series => ({
      label: `${side === 'passive' ? 'Withheld' : 'Used'}, L = ${formatNumber(best.correlation.length)} km`,
      x: curve.map(({ ratio }) => ratio),
      y: curve.map((point) => point[side]),
      style: 'line-points',
      dash: side === 'passive' ? 'solid' : 'dashed',
      colour: i === drawn.length - 1 ? COLOURS.analysis : RIVAL[0],
    })),
  );
  const noOptimum = drift ? ' The iteration drifts, so no point here is an optimum.' : '';
  const curve: Figure = {
    type: 'lines',
    id: 'ratio-curve',
    title: 'Fit of the analysis against the error ratio',
    caption: `Look for a minimum at the withheld stations. The fit at stations that the analysis used is no guide to the best ratio.${noOptimum}`,
    note: MENARD.cite('Fig. 2'),
    fields: FIELDS,
    x: { label: 'Error ratio γ', scale: 'log' },
    y: varianceAxis('Variance of O−A', unit),
    series,
    markers: optimum && [
      { x: optimum.ratio, y: optimum.estimates.passiveVarOma, label: `γ = ${formatNumber(optimum.ratio)}` },
    ],
  };
  const [x, y] = [steps.map((step) => step.best.correlation.length), steps.map((step) => step.best.ratio)];
  const path: Figure = {
    type: 'lines',
    id: 'iteration',
    title: 'The iteration of length and ratio',
    caption: `Each step takes the most likely length, then the best γ for it.${noOptimum}`,
    note: MENARD.cite('Fig. 3'),
    fields: FIELDS,
    x: { label: 'Correlation length L', unit: 'km' },
    y: { label: 'Best γ' },
    series: [{ label: 'Iterates', colour: COLOURS.analysis, x, y, style: 'line-points' }],
    markers: steps.slice(0, 5).map((step, k) => ({
      x: x[k],
      y: y[k],
      label: `${k}: χ²/N = ${formatNumber(step.best.estimates.chiSquare)}`,
    })),
  };
  return steps.length > 1 ? [curve, path] : [curve];
}

export function estimateFigure(validation: Validation): Figure {
  return {
    type: 'bars',
    style: 'dots',
    id: 'estimates',
    title: 'Six estimates of analysis error variance',
    caption:
      'Compare the first two, for withheld stations, and the other four, for those that were used. Whiskers are 95% intervals.',
    note: MENARD.cite('eqs. 7, 21, 19, 20, 18 and 23, in that order'),
    fields: FIELDS,
    x: { label: 'Estimate' },
    y: varianceAxis('Variance', validation.unit),
    categories: ESTIMATES.map((name) => ESTIMATE_LABELS[name]),
    series: stagesOf(validation).map(([label, stage]) => {
      const end = (k: number) => ESTIMATES.map((name) => stage.intervals?.[name][k] ?? null);
      const values = ESTIMATES.map((name) => stage.estimates.analysisVariance[name]);
      return {
        label: `${label}: ${describeStage(stage)}`,
        values,
        colour: COLOURS.analysis,
        hollow: stage !== validation.shown,
        band: { low: end(0), high: end(1) },
      };
    }),
  };
}

/** With B on one axis and O on the other, A is placed by its distances from B, O and T. */
export function geometryFigure({ shown: { estimates }, unit }: Validation): Figure {
  const { varOmb, varianceB, varianceO, activeVarOma, analysisVariance } = estimates;
  const [b, o] = [varianceB, varianceO].map(Math.sqrt);
  const error = analysisVariance.desroziers;
  const A = [
    (error + analysisVariance.menard) / (2 * b),
    (error + analysisVariance.hollingsworthLonnberg) / (2 * o),
  ];
  // The passive error is a third axis, at right angles to both: it is drawn obliquely.
  const Oc = [-0.45 * o, -0.35 * o];
  const line = (label: string, colour: Hue, dash: Series['dash'], ...points: number[][]) => ({
    label,
    colour,
    dash,
    x: points.map(([x]) => x),
    y: points.map(([, y]) => y),
  });
  const size = (name: string, variance: number) =>
    `${name} ${formatNumber(Math.sqrt(Math.max(0, variance)))}`;
  return {
    type: 'lines',
    id: 'geometry',
    title: 'The geometry of the errors',
    caption:
      'Lengths are standard deviations, and T is the truth. Lines to the withheld observation O_c and to A may leave the plane, and are then foreshortened.',
    note: MENARD.cite('Fig. 1'),
    fields: FIELDS,
    x: { label: 'Background error', unit },
    y: { label: 'Observation error', unit },
    equalAspect: true,
    series: [
      line(
        `${size('σ_b', varianceB)}, ${size('σ_o', varianceO)}`,
        COLOURS.truth,
        'solid',
        [b, 0],
        [0, 0],
        [0, o],
      ),
      line(size('O−B', varOmb), COLOURS.background, 'solid', [b, 0], [0, o]),
      line(
        `${size('A−B', varianceB - analysisVariance.menard)}, ${size('O−A', activeVarOma)}`,
        COLOURS.analysis,
        'dashed',
        [b, 0],
        A,
        [0, o],
      ),
      line(size('A−T', error), COLOURS.analysis, 'solid', [0, 0], A),
      line(size('Withheld O−A', estimates.passiveVarOma), COLOURS.analysis, 'dotted', [0, 0], Oc, A),
    ],
    markers: Object.entries({ T: [0, 0], B: [b, 0], O: [0, o], A, O_c: Oc }).map(([label, [x, y]]) => ({
      x,
      y,
      label,
    })),
  };
}
