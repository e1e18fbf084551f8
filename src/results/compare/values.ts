/** The numbers in which two results differ, the weightiest first. */
import { caseName } from '../coordinates';
import { sameJson } from '../json';
import type { Case, Cell, Result, Value } from '../result';
import { entriesOf, scalesOf, type Weight } from './weight';
import { wordsFor } from './words';

export const DEFAULT_TOLERANCE = 1e-9;

/** One entry of a list says less than a number of its own. */
const LIST_WEIGHT = 0.25;

export interface Tolerances {
  /** As a share of the largest entry of a value. */
  tolerance?: number;
  /** A difference no larger than this never counts. */
  absolute?: number;
}

export interface Change extends Weight {
  /** The case's name, unless it is the only one. */
  where?: string;
  name: string;
  /** The name for people. */
  words: string;
  unit?: string;
  a: Cell;
  b: Cell;
  /** Absent where one result lacks the value, or gives it another shape. */
  relative?: number;
}

/** What only one result has matters, but says less than a number that halves. */
const UNMATCHED: Weight = { weight: 0.2, rounding: false };

/** Labels that mean something only beside the headline number before them. The value's own row tells of those. */
const LEANING = /^(Greatest|Optimal|Actual|Assumed|With .*)$/;

const shapeOf = (value?: Value): string =>
  Array.isArray(value) ? [value.length, shapeOf(value[0])].filter((each) => each !== '').join(' × ') : '';
const summary = (value?: Value): Cell =>
  Array.isArray(value) ? `${shapeOf(value)} numbers` : (value ?? null);

/** For lists, at the entry that differs most. */
function difference(
  name: string,
  [a, b]: (Value | undefined)[],
  { tolerance = DEFAULT_TOLERANCE, absolute = 0 }: Tolerances,
  weigh: ReturnType<typeof scalesOf>,
): Change | undefined {
  const [x, y] = [a ?? [], b ?? []].map(entriesOf);
  if (a === undefined || b === undefined || shapeOf(a) !== shapeOf(b) || x.length !== y.length)
    return { name, words: wordsFor(name), a: summary(a), b: summary(b), ...UNMATCHED };
  let [worst, gap, size] = [0, 0, 0];
  x.forEach((value, i) => {
    size = Math.max(size, Math.abs(value), Math.abs(y[i]));
    if (Math.abs(value - y[i]) > gap) [worst, gap] = [i, Math.abs(value - y[i])];
  });
  if (gap <= Math.max(absolute, tolerance * size)) return undefined;
  const { weight, rounding } = weigh(name, gap, size);
  const change = { a: x[worst], b: y[worst], relative: gap / size, rounding };
  return Array.isArray(a)
    ? {
        ...change,
        name: `${name}[${worst}]`,
        words: `an entry of ${wordsFor(name)}`,
        weight: weight * LIST_WEIGHT,
      }
    : { ...change, name, words: wordsFor(name), weight };
}

/** Cases match by `at`, and those that repeat one match in order. */
function byPlace(cases: Case[]): Map<string, Case> {
  const places = new Map<string, Case>();
  const repeats = new Map<string, number>();
  for (const each of cases) {
    const key = JSON.stringify(Object.entries(each.at).sort(([a], [b]) => Number(a > b) - Number(a < b)));
    repeats.set(key, (repeats.get(key) ?? 0) + 1);
    places.set(`${key}${repeats.get(key)}`, each);
  }
  return places;
}

const byWeight = (a: Change, b: Change) => b.weight - a.weight;

export function valueChanges(a: Result, b: Result, tolerances: Tolerances): Change[] {
  const [first, second] = [a.cases, b.cases].map(byPlace);
  const changes = [...new Map([...first, ...second])].flatMap(([key, each]): Change[] => {
    const [x, y] = [first.get(key), second.get(key)];
    const where = Object.keys(each.at).length > 0 ? caseName(each) : undefined;
    if (!x || !y) {
      const [a, b] = [x, y].map((one) => (one ? 'present' : null));
      return [{ where, name: 'the whole case', words: 'the whole case', a, b, ...UNMATCHED }];
    }
    const weigh = scalesOf([x.values, y.values]);
    const both = [x, y].map(({ values }) => new Map(Object.entries(values)));
    return [...new Set(both.flatMap((values) => [...values.keys()]))].flatMap((name) => {
      const pair = both.map((values) => values.get(name));
      const change = difference(name, pair, tolerances, weigh);
      return change ? { ...change, where } : [];
    });
  });
  return changes.sort(byWeight);
}

/** The headline numbers that have moved, if both results show the same case. */
export function headlineChanges(a: Result, b: Result, tolerances: Tolerances): Change[] {
  const [x, y] = [a, b].map(({ cases, selected }) => cases[selected]);
  if (!sameJson(x.at, y.at)) return [];
  const weigh = scalesOf([x.values, y.values]);
  return b.headline.flatMap(({ label, value, unit }) => {
    const twin = a.headline.find((each) => each.label === label && each.unit === unit);
    if (!twin || LEANING.test(label)) return [];
    const name = Object.keys(y.values).find((key) => y.values[key] === value && x.values[key] === twin.value);
    const change = difference(name ?? label, [twin.value, value], tolerances, weigh);
    const where = name && b.cases.length > 1 ? caseName(y) : undefined;
    return change && !change.rounding ? { ...change, words: label, unit, where } : [];
  });
}
