import { valueAt } from '../../language/json-path';
import { sameJson } from '../../results/json';
import type { Coordinates } from '../../results/result';
import type { Plan } from '../plan';

/** A sweep of up to this many points overlays them. */
const MOST_OVERLAID = 5;

export interface Selection {
  /** The index of the point that is shown in detail, and the group chosen in it. */
  point: number;
  group?: Coordinates;
  /** Every point's figures are shown. */
  overlaid: boolean;
}

/** The point that the user chose; else the one closest to the values outside the sweep. */
export function choosePoint({ axes, points, document, kind }: Plan, select: Coordinates = {}): Selection {
  const { sweep, ...base } = document.value;
  const unswept: unknown = (sweep !== undefined && kind.schema.safeParse(base).data) || base;
  const indices = axes.map(({ path, segments, values }) => {
    const chosen = values.findIndex((value) => sameJson(value, select[path]));
    if (chosen >= 0) return chosen;
    const written = valueAt(unswept, segments);
    const gaps = values.map((value) =>
      typeof value === 'number' && typeof written === 'number'
        ? Math.abs(value - written)
        : Number(!sameJson(value, written)),
    );
    return gaps.indexOf(Math.min(...gaps));
  });
  const group = Object.entries(select).filter(([key]) => !axes.some((axis) => axis.path === key));
  const merges = Boolean(kind.overlay?.length || kind.repeat?.length);
  return {
    point: indices.reduce((index, each, i) => index * axes[i].length + each, 0),
    group: group.length > 0 ? Object.fromEntries(group) : undefined,
    overlaid: merges && points.length > 1 && points.length <= MOST_OVERLAID,
  };
}
