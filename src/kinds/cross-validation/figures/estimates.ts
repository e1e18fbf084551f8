/** The search and its estimates: Figs. 1-3 and Tables 1-4. */
import type { Axis, Figure, Series } from '../../../figures/figure';
import { squaredUnit } from '../../../numerics/units';
import { formatNumber } from '../../../numerics/wording';
import { ESTIMATES } from '../../../science/cross-validation/estimates';
import type { Validation } from '../compute';
import type { Stage } from '../compute/stations';
import { describeStage } from '../findings';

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
const SHORT_LABELS = [
  'Passive (7)',
  'Passive (21)',
  'Ménard (19)',
  'Desroziers (20)',
  'H-L (18)',
  'Perceived (23)',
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
  const series = drawn.flatMap(({ curve, best }, colour) =>
    (['passive', 'active'] as const).map((side): Series => ({
      label: `${side === 'passive' ? 'Passive' : 'Active'}, L = ${formatNumber(best.correlation.length)} km`,
      x: curve.map(({ ratio }) => ratio),
      y: curve.map((point) => point[side]),
      style: 'line-points',
      dash: side === 'passive' ? 'solid' : 'dashed',
      colour,
    })),
  );
  const noOptimum = drift ? ' The iteration drifts, so no point here is an optimum.' : '';
  const curve: Figure = {
    type: 'lines',
    id: 'ratio-curve',
    title: 'var(O−A) against the error ratio',
    caption: `Only passive stations can show a minimum (Fig. 2). Active ones always favour fitting the observations.${noOptimum}`,
    fields: FIELDS,
    x: { label: 'γ = σ_o²/σ_b²', scale: 'log' },
    y: varianceAxis('var(O−A)', unit),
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
    caption: `Each step takes the most likely length, then the best γ for it (Fig. 3).${noOptimum}`,
    fields: FIELDS,
    x: { label: 'Correlation length L', unit: 'km' },
    y: { label: 'Best γ' },
    series: [{ label: 'Iterates', x, y, style: 'line-points' }],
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
    id: 'estimates',
    title: 'Six estimates of analysis error variance',
    caption:
      'The first two are for passive stations, where the true error is larger; the others for active ones. Whiskers are 95% intervals.',
    fields: FIELDS,
    x: { label: 'Estimate' },
    y: varianceAxis('Variance', validation.unit),
    categories: SHORT_LABELS,
    series: stagesOf(validation).map(([label, stage]) => {
      const end = (k: number) => ESTIMATES.map((name) => stage.intervals?.[name][k] ?? null);
      const values = ESTIMATES.map((name) => stage.estimates.analysisVariance[name]);
      return { label: `${label}: ${describeStage(stage)}`, values, band: { low: end(0), high: end(1) } };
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
  const line = (label: string, dash: Series['dash'], ...points: number[][]) => ({
    label,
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
      'Lengths are standard deviations (Fig. 1). T is the truth. The passive observation O_c stands out of the plane, and so does A when neighbours inform it: their lines are foreshortened.',
    fields: FIELDS,
    x: { label: 'Background error', unit },
    y: { label: 'Observation error', unit },
    equalAspect: true,
    series: [
      line(`${size('σ_b', varianceB)}, ${size('σ_o', varianceO)}`, 'solid', [b, 0], [0, 0], [0, o]),
      line(size('O−B', varOmb), 'solid', [b, 0], [0, o]),
      line(
        `${size('A−B', varianceB - analysisVariance.menard)}, ${size('O−A', activeVarOma)}`,
        'dashed',
        [b, 0],
        A,
        [0, o],
      ),
      line(size('A−T', error), 'solid', [0, 0], A),
      line(size('Passive O−A', estimates.passiveVarOma), 'dotted', [0, 0], Oc, A),
    ],
    markers: Object.entries({ T: [0, 0], B: [b, 0], O: [0, o], A, O_c: Oc }).map(([label, [x, y]]) => ({
      x,
      y,
      label,
    })),
  };
}
