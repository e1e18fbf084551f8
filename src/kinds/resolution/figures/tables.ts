import type { Table } from '../../../results/result';
import type { SweepAxis } from '../../kind';
import { caseLabel } from '../../shared/case-label';
import { familiesAlong, leastOf, mainAxis, scalarOf } from '../../shared/families';
import type { Schemes } from '../compute';
import { ANALYSIS_LINES, OPERATOR_LABELS, OPERATORS, type Cases } from '../values';

export function tablesOf(schemes: Schemes): Table[] {
  const labels = [
    'Operator',
    'Representation',
    'Analysis, full R',
    'Analysis, diagonal R',
    'Observations alone',
  ];
  return [
    {
      id: 'schemes',
      title: 'Rms error of each scheme',
      caption:
        'The last column is empty unless R is regular and the observations alone fix every resolved wave.',
      columns: labels.map((label) => ({ label })),
      rows: OPERATORS.map((name) => {
        const { representation, full, diagonal, observationVariance } = schemes[name];
        const variances = [representation, full, diagonal, observationVariance];
        return [OPERATOR_LABELS[name], ...variances.map((v) => (v === undefined ? null : Math.sqrt(v)))];
      }),
    },
  ];
}

/** Where along the sweep each scheme does best. */
export function sweepTablesOf(cases: Cases, axes: SweepAxis[]): Table[] {
  const along = mainAxis(axes);
  if (!along) return [];
  const optima = familiesAlong(cases, along.path).flatMap(({ members }) =>
    ANALYSIS_LINES.flatMap((line) => {
      const index = leastOf(cases, members, line.of);
      return index === undefined ? [] : [{ ...line, index }];
    }),
  );
  if (optima.length === 0) return [];
  return [
    {
      id: 'optima',
      title: 'Best of each scheme',
      columns: [
        { label: 'Scheme' },
        { label: 'Best at' },
        { label: 'Analysis error' },
        { label: 'Spacing', unit: 'km' },
        { label: 'Neighbour correlation' },
        { label: 'Width by the rule Δr·M/N', unit: 'km' },
      ],
      rows: optima.map(({ operator, label, of, index }) => {
        const best = cases[index];
        const { spacing, matchedWidth } = best.scalars;
        const adjacent = scalarOf(best, (s) => s[operator].adjacentCorrelation);
        return [label, caseLabel(best.at, axes), scalarOf(best, of), spacing, adjacent, matchedWidth];
      }),
      cases: optima.map(({ index }) => index),
    },
  ];
}
