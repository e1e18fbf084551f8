import { FORMS } from '../../science/tuning/impact';
import type { Detail, Kind, SweepCurve } from '../kind';
import { compute, type Tuning } from './compute';
import { baseFigures, baseTables, ESTIMATES, SIGMA, VARIANCE } from './figures';
import { FORM_LABELS, sections } from './figures/sections';
import { findings, sigmaOf } from './findings';
import { guide } from './guide';
import { schema, type Experiment } from './schema';
import { check } from './schema/check';
import { outcomeOf } from './values';

const curves: SweepCurve[] = [
  {
    id: 'tuned',
    title: 'Tuned standard deviations',
    y: SIGMA,
    values: { 'tuned.sigmaB': 'σ_b', 'tuned.sigmaO': 'σ_o' },
  },
  {
    id: 'rate',
    title: 'Error left by each iteration',
    y: { label: 'G′ at the fixed point' },
    values: { convergenceRate: 'G′' },
  },
  {
    id: 'analysis-error',
    title: 'Analysis error and its estimates',
    y: VARIANCE,
    values: Object.fromEntries(
      Object.entries(ESTIMATES).map(([name, label]) => [`analysisVariance.${name}`, label]),
    ),
  },
  {
    id: 'impact-forms',
    title: 'Forecast impact',
    y: VARIANCE,
    values: Object.fromEntries(FORMS.map((name, i) => [`impact.assumed.${name}`, FORM_LABELS[i]])),
  },
];

function detailOf(tuning: Tuning): Detail {
  const parts = sections(tuning);
  return {
    headline: [
      { label: 'Tuned σ_b', value: sigmaOf(tuning.last[0]) },
      { label: 'Tuned σ_o', value: sigmaOf(tuning.last[1]) },
      { label: 'DFS', value: tuning.dfs },
      { label: 'Analysis variance', value: tuning.analysisVariance.actual },
    ],
    findings: findings(tuning),
    figures: [...parts.flatMap((part) => part.figures ?? []), ...baseFigures(tuning)],
    tables: [...parts.flatMap((part) => part.tables ?? []), ...baseTables(tuning)],
  };
}

const kind: Kind<Experiment> = {
  schema,
  guide,
  check,
  size: ({ iterations, subsets, cycle }) =>
    60 + 4 * iterations + 9 * (subsets?.sets.length ?? 0) + 6 * (cycle?.lags ?? 0),
  run(experiment, { progress, detail }) {
    const tuning = compute(experiment, progress);
    return { cases: [outcomeOf(tuning)], detail: detail && detailOf(tuning) };
  },
  curves,
  overlay: ['map'],
};

export default kind;
