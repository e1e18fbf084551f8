/** The groups' names for people. */
import { roleOf } from '../../../observations/groups';
import {
  groupName,
  groupNames,
  type Implied,
  type Naming,
  type RoleLabel,
} from '../../../observations/names';
import type { Experiment } from '../schema';
import type { GroupSums } from './group-sums';
import { groupEntries } from './source';

export interface Names {
  /** Such as "radiosonde temperature (120), 850–700 hPa". */
  name: string;
  /** Without what all groups with rows share, for a narrow table: "radiosonde (120), 850–700 hPa". */
  brief: string;
  /** Those of the roles that are shown. */
  labels: RoleLabel[];
  /** Its name without some roles, such as that of an axis. It is empty if nothing else tells the group. */
  nameWithout: (...roles: string[]) => string;
}

function impliedBy(groups: GroupSums[]): Implied {
  const only = (role: 'variable' | 'instrument') => {
    const found = new Set(groups.flatMap(({ mixture }) => mixture[role] ?? []));
    return found.size === 1 ? [...found][0] : undefined;
  };
  return { variable: only('variable'), instrument: only('instrument') };
}

export function namesOf(
  groups: GroupSums[],
  experiment: Experiment,
  roles: string[],
  naming: Naming,
): Names[] {
  const [entries, implied] = [groupEntries(experiment).map(roleOf), impliedBy(groups)];
  const shown = groups.map(({ labels }) =>
    entries.flatMap((role, i): RoleLabel[] => (roles.includes(role) ? [{ role, ...labels[i] }] : [])),
  );
  // Unless the user chose the roles, it goes without saying that a sonde has no channel.
  const spoken = shown.map((labels) => {
    const known = labels.filter(({ label }) => label !== null);
    return experiment.groupBy || known.length === 0 ? labels : known;
  });
  const live = shown.filter((_, i) => groups[i].counts.used > 0);
  const telling = roles.filter((_, k) => live.some((labels) => labels[k].label !== live[0][k].label));
  const briefOf = (labels: RoleLabel[]) =>
    groupName(
      labels.filter(({ role }) => telling.includes(role)),
      naming,
      { ...implied, unspoken: true },
    );
  const briefs = spoken.map((labels, i) => (groups[i].counts.used > 0 ? briefOf(labels) : ''));
  const distinct = new Set(briefs.filter(Boolean)).size === live.length;
  return groupNames(spoken, naming, implied).map((name, i) => {
    // Each figure asks again, and mostly leaves out the same roles.
    let last = { left: '', name: '' };
    const without = (left: string[]) =>
      groupName(
        spoken[i].filter(({ role }) => !left.includes(role)),
        naming,
        implied,
      );
    return {
      name: name || 'all rows',
      brief: (distinct && briefs[i]) || name,
      labels: shown[i],
      nameWithout(...left) {
        const key = JSON.stringify(left);
        if (last.left !== key) last = { left: key, name: without(left) };
        return last.name;
      },
    };
  });
}
