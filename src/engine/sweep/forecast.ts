/** Foresees from a sweep's first point that its result will be too large, where the size follows from the data. */
import { LIMITS } from '../../language/limits';
import { checkResultSize, type Plan, type Point } from '../plan';

/** A sweep that starts at this share of the limit may grow past it, and is sounded if that costs as little. */
const NEAR = 1 / 20;

/** The ends and the middle of an axis. */
const marksOf = (length: number) => [...new Set([0, (length - 1) >> 1, length - 1])];

/** The sum over an axis, where a value between two marks counts as the smaller of them. */
function leastSum(marks: number[], sizes: number[]): number {
  const between = (i: number) => (marks[i] - marks[i - 1] - 1) * Math.min(sizes[i], sizes[i - 1]);
  return sizes.reduce((sum, size, i) => sum + size + (i > 0 ? between(i) : 0), 0);
}

/**
 * The first point alone could mislead, since a swept value may set the size. So before a refusal, each axis is
 * sounded at its marks.
 *
 * @param size The count of numbers at `first`.
 * @param sizeAt Runs another point; undefined if it is refused, which the sweep will meet in its turn.
 */
export async function foreseeSize(
  { axes, points }: Pick<Plan, 'axes' | 'points'>,
  first: Point,
  size: number,
  sizeAt: (point: Point) => Promise<number | undefined>,
): Promise<void> {
  const marks = axes.map(({ values }) => marksOf(values.length));
  const cost = marks.reduce((sum, { length }) => sum + length - 1, 0) / points.length;
  const share = (size * points.length) / LIMITS.resultNumbers;
  if (!(share > 1 ? cost <= 1 / 2 : share > NEAR && cost <= NEAR)) return;
  let total = size;
  for (const [axis, along] of marks.entries()) {
    const sizes = [];
    for (const mark of along) {
      const wanted = first.indices.with(axis, mark).join();
      const point = points.find(({ indices }) => indices.join() === wanted) ?? first;
      const found = point === first ? size : await sizeAt(point);
      if (found === undefined) return;
      sizes.push(found);
    }
    total *= leastSum(along, sizes) / size;
  }
  checkResultSize(total, { each: total / points.length });
}
