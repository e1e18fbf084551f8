/** What the numbers say, in sentences: of the selected group first, then of all. */
import { formatCount, formatNumber } from '../../../numerics/wording';
import type { Finding, Headline } from '../../../results/result';
import { sigmaOf } from '../../../science/departures/statistics';
import type { Diagnosis } from '../compute';
import { describeUnused, totalCounts } from './counts';
import {
  consistencyFinding,
  estimateFinding,
  factorsFinding,
  priorFinding,
  representationFinding,
  shapeFinding,
  truthFinding,
  type Show,
} from './estimates';
import { intervalFindings } from './intervals';
import { matrixFindings } from './matrix';
import { spatialFindings } from './spatial';

function countsFinding({ groups, inventory, experiment }: Diagnosis): Finding {
  const counts = totalCounts(groups);
  const unused = describeUnused(counts, experiment.duplicates === 'keep');
  const used = `Used ${formatCount(counts.used, 'row')} from ${formatCount(inventory.files, 'file')}`;
  return {
    text: unused ? `${used}; left out ${unused}.` : `${used}.`,
    tone: counts.used === 0 ? 'caution' : undefined,
  };
}

export function findingsOf(diagnosis: Diagnosis): Finding[] {
  const group = diagnosis.groups.at(diagnosis.selected);
  if (!group) return [countsFinding(diagnosis)];
  const { unit } = group;
  const show: Show = (value) => `${formatNumber(value)}${unit ? ` ${unit}` : ''}`;
  return [
    ...[estimateFinding, priorFinding, representationFinding, truthFinding].map((find) => find(group, show)),
    ...(group.spatial ? spatialFindings(group.spatial, unit) : []),
    ...(group.matrix ? matrixFindings(group.matrix) : []),
    consistencyFinding(group),
    shapeFinding(group, show),
    factorsFinding(diagnosis.groups),
    ...intervalFindings(group, diagnosis),
    countsFinding(diagnosis),
  ].filter((finding) => finding !== undefined);
}

export function headlineOf({ groups, selected }: Diagnosis): Headline[] {
  const group = groups.at(selected);
  const { desroziers, omb, factor, unit } = group ?? {};
  const numbers = desroziers
    ? [
        { label: 'σ_o', value: sigmaOf(desroziers.varianceO.value), unit },
        { label: 'σ_b', value: sigmaOf(desroziers.varianceB.value), unit },
        { label: 'Factor for σ_o', value: factor?.value },
      ]
    : [
        { label: 'rms O−B', value: omb?.rms, unit },
        { label: 'Bias', value: omb?.mean, unit },
      ];
  const known = numbers.flatMap(({ value, ...rest }) => (value === undefined ? [] : [{ ...rest, value }]));
  return [...known, { label: 'Rows used', value: group?.counts.used ?? 0 }];
}
