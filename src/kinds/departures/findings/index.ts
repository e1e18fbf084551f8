/** What the numbers say, in sentences: of the selected group first, then of all. */
import { formatCount } from '../../../numerics/wording';
import type { Finding, Headline } from '../../../results/result';
import { sigmaOf } from '../../../science/departures/statistics';
import type { Diagnosis } from '../compute';
import { FEWEST_TO_JUDGE } from '../compute/conditions';
import { soundSplit } from '../compute/spatial';
import { verdictFinding, verdictsFinding } from './advice';
import { describeUnused, totalCounts } from './counts';
import {
  consistencyFinding,
  estimateFinding,
  factorsFinding,
  priorFinding,
  representationFinding,
  shapeFinding,
  truthFinding,
} from './estimates';
import { intervalFindings } from './intervals';
import { matrixFindings } from './matrix';
import { showIn } from './show';
import { spatialFindings } from './spatial';
import { splitFindings } from './split';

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
  const { spatial, advice } = group;
  const show = showIn(group.unit);
  const verdict = verdictFinding(group, show);
  // An answer comes first. That there is none follows the diagnosis, which it keeps from being taken for advice.
  const tested = advice.verdict !== 'untested';
  return [
    tested ? verdict : undefined,
    verdictsFinding(diagnosis.groups),
    ...(spatial ? splitFindings(spatial, show, group.instrument) : []),
    estimateFinding(group, show),
    priorFinding(group, show),
    tested ? undefined : verdict,
    representationFinding(group, show),
    truthFinding(group, show),
    ...(spatial ? spatialFindings(spatial, show) : []),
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
  const { advice, desroziers, omb, spatial, assignedO, unit } = group ?? {};
  const diagnosed = { label: 'Diagnosed σ_o', value: sigmaOf(desroziers?.varianceO.value), unit };
  const assigned = { label: 'Assigned σ_o', value: assignedO, unit };
  const split = spatial && soundSplit(spatial);
  const numbers =
    advice?.verdict === 'change'
      ? [
          { label: 'Advised σ_o', value: advice.sigmaO, unit },
          assigned,
          { label: 'Gain', value: Math.round(100 * advice.gain), unit: '%' },
        ]
      : desroziers && (group?.pairedCount ?? 0) >= FEWEST_TO_JUDGE
        ? [diagnosed, assigned, { label: 'Diagnosed σ_b', value: sigmaOf(desroziers.varianceB.value), unit }]
        : [
            { label: 'Uncorrelated σ', value: sigmaOf(split?.white.value), unit },
            { label: 'rms O−B', value: omb?.rms, unit },
            { label: 'Bias', value: omb?.mean, unit },
          ];
  const known = numbers.flatMap(({ value, ...rest }) => (value === undefined ? [] : [{ ...rest, value }]));
  return [...known, { label: 'Rows used', value: group?.counts.used ?? 0 }];
}
