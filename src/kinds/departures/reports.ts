/** What the spatial and matrix parts say of one group. */
import { unitOf } from '../../observations/inventory';
import type { Offer, View } from '../../results/result';
import type { RawCase } from '../kind';
import { reportMatrix } from './matrix';
import { reportSpatial } from './spatial';
import type { Group, Study } from './study';

export type Report = RawCase & { view?: View; exports?: Offer[] };

function reportsOf({ experiment, related, inventory }: Study, group: Group, detail: boolean): Report[] {
  const { spatial, matrix, removeMean } = experiment;
  const options = { detail, unit: unitOf(inventory), removeMean: removeMean === 'group' };
  const [pairs, profiles] = [related.spatial.get(group.key), related.matrix.get(group.key)];
  return [
    spatial && pairs && reportSpatial(pairs, spatial, options),
    matrix && profiles && reportMatrix(profiles, matrix, options),
  ].filter((report) => report !== undefined);
}

/** Each group's reports. The group learns its fitted σ_o² from them. */
export function reportGroups(study: Study, detail: boolean): Report[][] {
  return study.groups.map((group, i) => {
    const reports = reportsOf(study, group, detail && i === study.selected);
    const value = reports.at(0)?.values['hollingsworthLonnberg.varianceO'];
    if (typeof value === 'number') group.fittedO = { value };
    return reports;
  });
}
