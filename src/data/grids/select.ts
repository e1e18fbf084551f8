/** Which samples of each file an experiment takes. */
import { indices } from '../../numerics/vectors';
import { DataError } from '../data-file';
import { suggest } from '../suggest';
import { caution, type Warning } from '../warning';
import { dayOf, periodOf } from './calendar';
import type { Dimension } from './dimensions';
import { extentOf, refusal, shown, type Selector } from './request';

/** Single precision moves a coordinate by less than this part of itself. */
const ROUNDING = 2e-7;
const MOST_LISTED = 40;

function rangeOfDates({ name, times, calendar }: Dimension, ends: (string | undefined)[], field: string) {
  if (!times) throw refusal(field, `"${name}" holds no dates.`, 'Select by "index", or give numbers.');
  const [low = -Infinity, high = Infinity] = ends.map((text, side) => {
    const period = text === undefined ? [] : periodOf(text, calendar);
    if (period) return period.at(side);
    const cause = `"${text}" is not a date in the ${calendar} calendar.`;
    throw refusal(field, cause, 'Write it as in "2019-03", "2019-03-01" or "2019-03-01T06:00".');
  });
  return (i: number) => times[i] >= low && times[i] <= high;
}

function rangeOfValues({ name, values }: Dimension, ends: (number | undefined)[], field: string) {
  if (!values) throw refusal(field, `"${name}" has no coordinate values.`, 'Select by "index".');
  const [from = -Infinity, to = Infinity] = ends;
  const [low, high] = [Math.min(from, to), Math.max(from, to)];
  return (i: number) =>
    values[i] >= low - ROUNDING * Math.abs(low) && values[i] <= high + ROUNDING * Math.abs(high);
}

/** `offset` is the index of this file's first entry. */
function testOf(dimension: Dimension, selector: Selector, offset: number, field: string) {
  const { index, value, from = value, to = value } = selector;
  const ways = [index, value, selector.from ?? selector.to].filter((way) => way !== undefined);
  if (ways.length !== 1)
    throw refusal(field, 'A selection is made in one way.', 'Give "index", or "value", or "from" and "to".');
  if (index !== undefined) {
    const [first, last = first] = [index].flat();
    return (i: number) => offset + i >= first && offset + i <= last;
  }
  if (typeof from !== 'string' && typeof to !== 'string') return rangeOfValues(dimension, [from, to], field);
  if (typeof from !== 'number' && typeof to !== 'number') return rangeOfDates(dimension, [from, to], field);
  throw refusal(field, 'One end is a date and the other a number.', 'Write both in the same way.');
}

function whatThereIs(dimensions: Dimension[], { index, value, from = value, to }: Selector): string {
  const [{ isTime, calendar }] = dimensions;
  if (index !== undefined) {
    const lengths = dimensions.map(({ length }) => length);
    const count = lengths.reduce((a, b) => (isTime ? a + b : Math.max(a, b)));
    return `Its indices run from 0 to ${count - 1}.`;
  }
  if (typeof (from ?? to) === 'string') {
    const times = dimensions.flatMap((each) => [...(each.times ?? [])]).sort((a, b) => a - b);
    return `Its dates run from ${dayOf(times[0], calendar)} to ${dayOf(times[times.length - 1], calendar)}.`;
  }
  const values = [...new Set(dimensions.flatMap((each) => [...(each.values ?? [])]))];
  return values.length > MOST_LISTED
    ? `Its values run ${extentOf(values)}.`
    : `Its values are ${values.map(shown).join(', ')}.`;
}

/** One dimension's indices in each file. Those of time count on from file to file. */
function choose(dimensions: Dimension[], selector: Selector, field: string): number[][] {
  let offset = 0;
  const chosen = dimensions.map((dimension) => {
    const test = testOf(dimension, selector, offset, field);
    if (dimension.isTime) offset += dimension.length;
    return indices(dimension.length).filter(test);
  });
  if (chosen.some((each) => each.length > 0)) return chosen;
  throw refusal(field, `Nothing of "${dimensions[0].name}" is selected.`, whatThereIs(dimensions, selector));
}

/** The key of `select` for each dimension. "time" stands for the time dimension, whatever its name. */
function keysFor(dimensions: Dimension[], keys: string[]): Map<number, string> {
  const names = dimensions.map(({ name }) => name);
  const found = new Map<number, string>();
  for (const key of keys) {
    const d = names.includes(key)
      ? names.indexOf(key)
      : dimensions.findIndex((each) => key === 'time' && each.isTime);
    if (d < 0) {
      const fix = `${suggest(key, names).fix} The horizontal dimensions are cut by "region".`;
      throw new DataError('', `The samples lie along no dimension "${key}".`, fix, {
        field: `select.${key}`,
      });
    }
    if (found.has(d)) throw refusal(`select.${key}`, `"${names[d]}" is selected twice.`, 'Remove one.');
    found.set(d, key);
  }
  return found;
}

/** For each file, its samples in order, each as an index along every sample dimension. */
export function selectSamples(files: Dimension[][], select: Record<string, Selector> = {}) {
  const keys = keysFor(files[0], Object.keys(select));
  const warnings: Warning[] = [];
  let samples = files.map((): number[][] => [[]]);
  for (const [d, { name, isTime }] of files[0].entries()) {
    const along = files.map((dimensions) => dimensions[d]);
    const key = keys.get(d);
    const longest = Math.max(...along.map(({ length }) => length));
    if (key === undefined && !isTime && longest > 1) {
      warnings.push(
        caution(
          'pooled-dimension',
          `The ${longest} entries of "${name}" are pooled as samples, although it is not time. ` +
            `To take one, add "select": {"${name}": {"index": 0}} beside "variable".`,
        ),
      );
    }
    const chosen =
      key === undefined
        ? along.map(({ length }) => indices(length))
        : choose(along, select[key], `select.${key}`);
    samples = samples.map((outer, f) => outer.flatMap((sample) => chosen[f].map((i) => [...sample, i])));
  }
  return { samples, warnings };
}
