import { FORMS } from '../../science/tuning/impact';
import type { Detail, Kind, SweepCurve } from '../kind';
import { check } from './check';
import { baseFigures, baseTables, ESTIMATES, SIGMA, VARIANCE } from './figures';
import { findings, sigmaOf } from './findings';
import { guide } from './guide';
import { outcomeOf } from './outcome';
import { schema, type Experiment } from './schema';
import { FORM_LABELS, sections } from './sections';
import { runStudy, type Study } from './study';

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

function detailOf(study: Study): Detail {
  const parts = sections(study);
  return {
    headline: [
      { label: 'Tuned σ_b', value: sigmaOf(study.last[0]) },
      { label: 'Tuned σ_o', value: sigmaOf(study.last[1]) },
      { label: 'DFS', value: study.dfs },
      { label: 'Analysis variance', value: study.analysisVariance.actual },
    ],
    findings: findings(study),
    figures: [...parts.flatMap((part) => part.figures ?? []), ...baseFigures(study)],
    tables: [...parts.flatMap((part) => part.tables ?? []), ...baseTables(study)],
  };
}

const tuning: Kind<Experiment> = {
  schema,
  guide,
  check,
  size: ({ iterations, subsets, cycle }) =>
    60 + 4 * iterations + 9 * (subsets?.sets.length ?? 0) + 6 * (cycle?.lags ?? 0),
  run(experiment, { progress, detail }) {
    const study = runStudy(experiment, progress);
    return { cases: [outcomeOf(study)], detail: detail && detailOf(study) };
  },
  curves,
  overlay: ['map'],
};

export default tuning;
