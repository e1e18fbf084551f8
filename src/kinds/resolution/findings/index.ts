import { formatCount, formatNumber, formatPercent } from '../../../numerics/wording';
import type { Finding, Table } from '../../../results/result';
import { OPERATOR_LABELS, OPERATORS, type Schemes } from '../compute';

const rms = (variance: number) => formatNumber(Math.sqrt(variance));

function correlationCost({
  simplified: { full, diagonal, adjacent },
  backgroundVariance,
}: Schemes): Finding[] {
  if (adjacent === undefined || full <= 1e-12 * backgroundVariance) return [];
  const cost = Math.sqrt(diagonal / full) - 1;
  const lead = `With H_I, the first two observations' errors correlate ${formatNumber(Math.round(adjacent * 1000) / 1000, 2)}`;
  if (cost < 0.005) return [{ text: `${lead}, and a diagonal R costs under 0.5%.`, tone: 'good' }];
  return [
    { text: `${lead}, and a diagonal R costs ${formatPercent(cost)} in analysis error.`, tone: 'caution' },
  ];
}

export function findings(schemes: Schemes): Finding[] {
  const { weighted, simplified, layout, backgroundVariance } = schemes;
  const each = (key: 'representation' | 'full') =>
    rms(weighted[key]) === rms(simplified[key])
      ? rms(weighted[key])
      : `${rms(weighted[key])} if the operator models the footprint (H_W), and ${rms(simplified[key])} if it takes a point (H_I)`;
  const network = `${formatCount(layout.kept, 'observation')} and the full R`;
  return [
    {
      text: `On a ${formatNumber(layout.mesh)} km mesh, the rms representation error is ${each('representation')}.`,
    },
    { text: `With ${network}, the rms error goes from ${rms(backgroundVariance)} to ${each('full')}.` },
    ...correlationCost(schemes),
  ];
}

export function schemeTable(schemes: Schemes): Table {
  const labels = [
    'Operator',
    'Representation',
    'Analysis, full R',
    'Analysis, diagonal R',
    'Observations alone',
  ];
  return {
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
  };
}
