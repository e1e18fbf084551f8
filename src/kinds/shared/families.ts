/** Arranges cases as curves along one swept number. Kinds use this for their findings too. */
import type { Coordinates } from '../../results/result';
import type { SweepAxis } from '../kind';

/** The cases that differ only along one axis, as indices in its increasing order. */
export interface Family {
  at: Coordinates;
  members: number[];
}

/** The axis to draw along: the numeric one with the most values, and of those the last. */
export function mainAxis<A extends SweepAxis>(axes: readonly A[]): A | undefined {
  return axes
    .filter((axis) => axis.numeric && axis.length > 1)
    .sort((a, b) => a.length - b.length)
    .at(-1);
}

export function familiesAlong(cases: readonly { at: Coordinates }[], path: string): Family[] {
  const families = new Map<string, Family>();
  cases.forEach((each, index) => {
    const at = Object.fromEntries(Object.entries(each.at).filter(([key]) => key !== path));
    const key = JSON.stringify(at);
    const family = families.get(key) ?? { at, members: [] };
    family.members.push(index);
    families.set(key, family);
  });
  const position = (index: number) => Number(cases[index].at[path]);
  for (const { members } of families.values()) members.sort((a, b) => position(a) - position(b));
  return [...families.values()];
}

type ScalarReader<Scalars> = (scalars: Scalars) => number | undefined;

/** Null, as a figure wants it, where the case has no such number. */
export function scalarOf<Scalars>(
  { scalars }: { scalars: Scalars },
  of: ScalarReader<Scalars>,
): number | null {
  const value = of(scalars);
  return value !== undefined && Number.isFinite(value) ? value : null;
}

/** The member with the least value; none if the curve is flat to rounding. */
export function leastOf<Scalars>(
  cases: readonly { scalars: Scalars }[],
  members: number[],
  of: ScalarReader<Scalars>,
): number | undefined {
  const known = members.filter((index) => scalarOf(cases[index], of) !== null);
  const values = known.map((index) => scalarOf(cases[index], of) ?? 0);
  const [least, most] = [Math.min(...values), Math.max(...values)];
  return most - least > 1e-10 * Math.abs(most) ? known[values.indexOf(least)] : undefined;
}
