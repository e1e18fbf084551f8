/**
 * What the files of one experiment have in common: the unit of each quantity and of the levels, which are those
 * of the first file to have them, and which files make one cycle. It is learnt file by file, in their order.
 */
import { conversion } from '../data/units';
import type { FileTraits, Period } from './traits';

/** One that whole files make. */
export interface FileCycle {
  /** The place of its first file. */
  first: number;
  time?: number;
  period?: Period;
}

/** Plain data. */
export interface Conventions {
  /** For each quantity, the first unit met and any later ones that cannot be converted to it. */
  units: Map<string, string[]>;
  levelUnit?: string;
  /** By the place of each file that lies in one cycle. */
  cycleOf: Map<number, FileCycle>;
  /** Those with a stated time, by that; the others with a period, in order, and the latest end among them. */
  stated: Map<number, FileCycle>;
  unstated: FileCycle[];
  end: number;
  /** Some file has a unit that is not the first's. */
  converts: boolean;
  /** Some file has two vertical coordinates, and takes the one that suits the other files. */
  levelOpen?: boolean;
}

export const noConventions = (): Conventions => ({
  units: new Map(),
  cycleOf: new Map(),
  stated: new Map(),
  unstated: [],
  end: -Infinity,
  converts: false,
});

/** The share of the shorter period that lies in the other; for an instant, 1 or 0. */
export function overlapOf(a: Period, b: Period): number {
  const shared = Math.min(a[1], b[1]) - Math.max(a[0], b[0]);
  const shorter = Math.min(a[1] - a[0], b[1] - b[0]);
  return shared < 0 ? 0 : shorter === 0 ? 1 : shared / shorter;
}

/** Of the candidates whose periods mostly overlap this one, that which does so most; of equals, the nearest. */
export function mostOverlapping<T extends { period?: Period }>(
  period: Period,
  candidates: T[],
): T | undefined {
  let [best, most, nearest]: [T | undefined, number, number] = [undefined, 0.5, 0];
  for (const each of candidates) {
    if (!each.period) continue;
    const share = overlapOf(period, each.period);
    const gap = Math.abs(period[0] + period[1] - each.period[0] - each.period[1]);
    if (share > most || (share === most && gap < nearest)) [best, most, nearest] = [each, share, gap];
  }
  return best;
}

function learnCycle(
  known: Conventions,
  index: number,
  { time, period }: NonNullable<FileTraits['cycle']>,
): FileCycle {
  const own = { first: index, time, period };
  if (time !== undefined) {
    if (!known.stated.has(time)) known.stated.set(time, own);
    return known.stated.get(time) ?? own;
  }
  if (!period) return own;
  // Files usually come in order of time, and then none needs a search.
  const earlier = period[0] > known.end ? undefined : mostOverlapping(period, known.unstated);
  known.end = Math.max(known.end, period[1]);
  if (!earlier?.period) {
    known.unstated.push(own);
    return own;
  }
  // A cycle goes by its longest file. Joining periods instead would let windows that overlap chain into one.
  if (period[1] - period[0] > earlier.period[1] - earlier.period[0]) earlier.period = period;
  return earlier;
}

/** The unit that the quantity's values get. */
export const targetUnit = ({ units }: Conventions, quantity: string, unit: string): string =>
  units.get(quantity)?.find((target) => conversion(unit, target)) ?? unit;

/** Learning of a file again changes nothing. */
export function learn(
  known: Conventions,
  index: number,
  { units, levelUnit, twoLevels, cycle }: FileTraits,
): void {
  for (const [quantity, own] of units) {
    for (const unit of own) {
      const [targets, target] = [known.units.get(quantity) ?? [], targetUnit(known, quantity, unit)];
      if (!targets.includes(target)) known.units.set(quantity, [...targets, target]);
      known.converts ||= target !== unit;
    }
  }
  known.levelUnit ??= levelUnit;
  known.converts ||= levelUnit !== undefined && levelUnit !== known.levelUnit;
  known.levelOpen ||= twoLevels;
  known.converts ||= known.levelOpen && known.levelUnit !== undefined;
  if (cycle && !known.cycleOf.has(index)) known.cycleOf.set(index, learnCycle(known, index, cycle));
}

export function conventionsOf(files: FileTraits[]): Conventions {
  const known = noConventions();
  files.forEach((traits, index) => learn(known, index, traits));
  return known;
}
