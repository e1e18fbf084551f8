import { formatCount, formatNumber, formatPercent } from '../../../numerics/wording';
import type { Headline, Finding } from '../../../results/result';
import { diagonalCost } from '../../../science/resolution/scheme';
import type { Schemes } from '../compute';

const rms = (variance: number) => formatNumber(Math.sqrt(variance));

function correlationCost({ simplified, backgroundVariance }: Schemes): Finding[] {
  const { adjacent } = simplified;
  const cost = diagonalCost(simplified, backgroundVariance);
  if (adjacent === undefined || cost === undefined) return [];
  const lead = `With H_I, the first two observations' errors correlate ${formatNumber(Math.round(adjacent * 1000) / 1000, 2)}`;
  if (cost < 0.005) return [{ text: `${lead}, and a diagonal R costs under 0.5%.`, tone: 'good' }];
  return [
    { text: `${lead}, and a diagonal R costs ${formatPercent(cost)} in analysis error.`, tone: 'caution' },
  ];
}

export function findingsOf(schemes: Schemes): Finding[] {
  const { weighted, simplified, layout, backgroundVariance } = schemes;
  const each = (key: 'representation' | 'full') =>
    rms(weighted[key]) === rms(simplified[key])
      ? rms(weighted[key])
      : `${rms(weighted[key])} if the operator models the footprint (H_W), and ${rms(simplified[key])} if it takes a point (H_I)`;
  const network = `${formatCount(layout.kept, 'observation')}, the right B and the full R`;
  return [
    {
      text: `On a ${formatNumber(layout.mesh)} km mesh, the rms representation error is ${each('representation')}.`,
    },
    { text: `With ${network}, the rms error goes from ${rms(backgroundVariance)} to ${each('full')}.` },
    ...correlationCost(schemes),
  ];
}

export function headlineOf({ weighted, simplified, layout }: Schemes): Headline[] {
  return [
    { label: 'Analysis rms, H_W', value: Math.sqrt(weighted.full) },
    { label: 'Analysis rms, H_I', value: Math.sqrt(simplified.full) },
    { label: 'Representation rms, H_I', value: Math.sqrt(simplified.representation) },
    { label: 'Spacing', value: layout.spacing, unit: 'km' },
  ];
}
