import { formatNumber } from '../../../numerics/wording';
import type { Table } from '../../../results/result';
import type { Smoothing } from '../compute';
import { identitiesOf, TOLERANCE } from '../findings/identities';
import { excessOf, GAIN_NAMES } from '../values';
import { ANALYSIS_AXIS, GAINS } from './gains';

function gainTable(smoothing: Smoothing): Table {
  return {
    id: 'gains',
    title: 'Gains',
    columns: [{ label: 'Gain' }, { label: ANALYSIS_AXIS.label }, { label: 'Above the optimal', unit: '%' }],
    rows: GAIN_NAMES.map((name) => {
      const fraction = excessOf(smoothing, name);
      return [
        GAINS[name].label,
        smoothing.analysisVariance[name] ?? null,
        fraction === undefined ? null : 100 * fraction,
      ];
    }),
  };
}

function identityTable(smoothing: Smoothing): Table {
  return {
    id: 'checks',
    title: 'Checks',
    caption: `Each side comes from its own formula. An identity holds if they differ by under ${formatNumber(TOLERANCE)} of the largest entry.`,
    columns: [{ label: 'Identity' }, { label: 'Relative difference' }, { label: 'Result' }],
    rows: identitiesOf(smoothing).map(({ name, difference, holds }) => [
      name,
      difference,
      holds ? 'holds' : 'fails',
    ]),
  };
}

export const tablesOf = (smoothing: Smoothing): Table[] => [gainTable(smoothing), identityTable(smoothing)];
