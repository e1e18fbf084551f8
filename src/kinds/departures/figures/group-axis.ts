/** The axis along which groups lie, if they lie along one: their level, their channel, or their bin. */
import { LABEL_ROLES } from '../../../data/observations/observations';
import type { Axis } from '../../../figures/figure';
import { roleName } from '../../../observations/names';
import type { ShownLevel } from '../../../observations/names/levels';
import { capitalise } from '../findings/answer/words';
import type { Diagnosis, Group } from '../compute';

/** Pressures that span this ratio are drawn on a logarithmic axis. */
const WIDE_RATIO = 8;
/** Fewer channels or bins read better as dots with their names. */
const FEWEST_PLACES = 4;

export interface GroupAxis {
  role: string;
  axis: Axis;
  /** It runs up the page. */
  vertical: boolean;
  /** NaN for a group that has no place on it. */
  placeOf: (group: Group) => number;
}

/** @param levels In the axis's unit. */
export function levelAxis({ label, unit, downward, isPressure }: ShownLevel, levels: number[]): Axis {
  const [low, high] = [Math.min(...levels), Math.max(...levels)];
  const wide = isPressure && low > 0 && high >= WIDE_RATIO * low;
  return { label, unit, reversed: downward, ...(wide && { scale: 'log' }) };
}

function middleOf({ labels }: Group, role: string): number {
  const { label, range } = labels.find((each) => each.role === role) ?? {};
  if (range) return (range[0] + range[1]) / 2;
  if (typeof label === 'number') return label;
  return role === 'time' && /^\d{4}-\d\d/.test(label ?? '') ? Date.parse(label ?? '') : NaN;
}

export function groupAxisOf(groups: Group[], { roles, naming }: Diagnosis): GroupAxis | undefined {
  const placesOn = (role: string) =>
    [...new Set(groups.map((group) => middleOf(group, role)))].filter(Number.isFinite);
  // Lines of one point each would be a worse form of dots.
  const joins = (role: string) =>
    new Set(groups.map((group) => group.nameWithout(role))).size < groups.length;
  if (placesOn('level').length > 1 && joins('level')) {
    const { factor } = naming.level;
    const axis = levelAxis(
      naming.level,
      placesOn('level').map((level) => level * factor),
    );
    return { role: 'level', axis, vertical: true, placeOf: (group) => factor * middleOf(group, 'level') };
  }
  const role = roles
    .filter((each) => each === 'channel' || !LABEL_ROLES.some((named) => named === each))
    .find((each) => placesOn(each).length >= FEWEST_PLACES && joins(each));
  if (!role) return undefined;
  const dated =
    role === 'time' && groups.some(({ at }) => typeof at.time === 'string' && /^\d{4}-/.test(at.time));
  const axis: Axis = {
    label: capitalise(roleName(role)),
    ...(dated && { scale: 'time' }),
    ...(role === 'channel' && { integer: true }),
  };
  return { role, axis, vertical: false, placeOf: (group) => middleOf(group, role) };
}
