/** What the numbers say beyond the answer: of the selected group first, then of all. */
import { formatCount } from '../../../numerics/wording';
import { mixesUnits } from '../../../observations/mixture';
import type { Finding } from '../../../results/result';
import { liveGroups } from './answer/standing';
import type { Diagnosis } from '../compute';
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
  const live = liveGroups(diagnosis);
  const factors = factorsFinding(diagnosis.groups.filter(({ mixture }) => !mixesUnits(mixture)));
  const matrix = group.matrix ? matrixFindings(group.matrix) : [];
  if (mixesUnits(group.mixture))
    return [...matrix, factors, countsFinding(diagnosis)].filter((finding) => finding !== undefined);
  const answered = live.length === 1 && !group.matrix;
  const verdict = verdictFinding(group, show, answered);
  // A verdict comes first. That there is none follows the diagnosis, which it keeps from being taken for advice.
  const tested = advice.verdict !== 'untested';
  return [
    tested ? verdict : undefined,
    verdictsFinding(live),
    ...(spatial ? splitFindings(spatial, show, group.instrument) : []),
    estimateFinding(group, show, answered && !tested),
    priorFinding(group, show, answered),
    tested ? undefined : verdict,
    representationFinding(group, show),
    truthFinding(group, show),
    ...(spatial ? spatialFindings(spatial, show) : []),
    ...matrix,
    consistencyFinding(group),
    shapeFinding(group, show),
    factors,
    ...intervalFindings(group, diagnosis),
    countsFinding(diagnosis),
  ].filter((finding) => finding !== undefined);
}
