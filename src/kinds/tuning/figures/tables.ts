import { sum } from '../../../numerics/vectors';
import type { Table } from '../../../results/result';
import { signedDeltas } from '../../../science/tuning/diagnostics';
import type { Tuning } from '../compute';
import { cycleByGain, ESTIMATOR_LABELS, ESTIMATORS } from './labels';

const columns = (...labels: string[]) => labels.map((label) => ({ label }));

function subsetTables({ subsets, experiment }: Tuning): Table[] {
  if (!subsets) return [];
  const { names, values: v } = subsets;
  const precision = v.precision && v.backgroundPrecision ? v.backgroundPrecision + sum(v.precision) : null;
  return [
    {
      id: 'subsets',
      title: "Each set's cost at the minimum",
      columns: columns('Set', 'Observations', '2J_o', 'If consistent', 'Factor on the variance'),
      rows: names.map((name, i) => [
        name,
        v.count[i],
        v.twiceJo[i],
        v.expectedTwiceJo[i],
        v.coefficient?.[i] ?? null,
      ]),
    },
    {
      id: 'budgets',
      title: 'Budgets under the assumed statistics',
      caption:
        'Precisions sum to that of the analysis, and are blank where a covariance is singular. The variance of the analysis, in the first row, and those explained sum to that of the background.',
      columns: columns('Source', 'Precision', 'Degrees of freedom', 'Variance'),
      rows: [
        ['Background', v.backgroundPrecision ?? null, v.backgroundDfs, v.perceivedVariance],
        ...names.map((name, i) => [name, v.precision?.[i] ?? null, v.dfs[i], v.varianceReduction[i]]),
        ['Total', precision, experiment.domain.points, v.perceivedVariance + sum(v.varianceReduction)],
      ],
    },
  ];
}

function cycleTables({ cycle }: Tuning): Table[] {
  if (!cycle) return [];
  return [
    {
      id: 'orthogonality',
      title: 'Analysis error times innovation',
      columns: columns('Gain', 'Expected', 'Simulated', 'Standard error'),
      rows: cycleByGain(cycle).map(([label, c]) => [
        label,
        Math.abs(c.cross) < 1e-12 * c.lagged[0] ? 0 : c.cross,
        c.simulatedCross,
        c.crossError,
      ]),
    },
  ];
}

function estimatesTable({ analysisVariance: a, delta }: Tuning): Table {
  const terms = { actual: null, perceived: null, ...signedDeltas(delta) };
  const clean = (x: number | null) => (x !== null && Math.abs(x) < 1e-12 * a.actual ? 0 : x);
  return {
    id: 'estimates',
    title: 'Analysis error variance',
    caption: 'Each estimate is the perceived variance plus a term for the misfit of the statistics.',
    columns: columns('Estimate', 'Variance', 'Misfit term', 'Less the actual'),
    rows: ESTIMATORS.map((name) => [
      ESTIMATOR_LABELS[name],
      a[name],
      clean(terms[name]),
      clean(a[name] - a.actual),
    ]),
  };
}

function costTable({ cost }: Tuning): Table {
  const terms = { '2J_b': cost.background, '2J_o': cost.observations, '2J': cost.total };
  return {
    id: 'cost',
    title: 'The cost function at its minimum',
    columns: columns('Term', 'Expected', 'If consistent', 'Ratio'),
    rows: Object.entries(terms).map(([name, { expected, consistent, ratio = null }]) => [
      name,
      expected,
      consistent,
      consistent > 1e-9 ? ratio : null,
    ]),
  };
}

export const tablesOf = (tuning: Tuning): Table[] => [
  ...subsetTables(tuning),
  ...cycleTables(tuning),
  estimatesTable(tuning),
  costTable(tuning),
];
