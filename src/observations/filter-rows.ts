/** Applies the `filter` section to one file. */
import type { Label, Labels, Observations } from '../data/observations/observations';
import { EARTH_RADIUS, RADIANS } from '../science/spatial/geometry';
import { numberColumn } from './data-section';
import { rangesOf, timeRange, VALUE_ROLES, type Filter, type WantedLabels } from './filter';
import { allRows, keepRows } from './indices';
import { looseLabel } from './labels';
import { SelectionError } from './selection-error';

type Test = (row: number) => boolean;

/** Degrees. An edge written in one convention must keep a point on it that is written in the other. */
const SLACK = 1e-9;

const NONE: Test = () => false;

const isNegated = (wanted: WantedLabels) => typeof wanted === 'object' && 'not' in wanted;

/** The places of the names that pass. */
export function passingLabels(wanted: WantedLabels, names: Label[]): number[] {
  const listed = new Set((isNegated(wanted) ? wanted.not : [wanted].flat()).map(looseLabel));
  return [...names.keys()].filter((code) => listed.has(looseLabel(names[code])) !== isNegated(wanted));
}

function valueTest(wanted: WantedLabels, labels?: Labels): Test {
  if (!labels) return () => isNegated(wanted);
  const passes = [isNegated(wanted), ...labels.names.map(() => false)];
  for (const code of passingLabels(wanted, labels.names)) passes[code + 1] = true;
  return (row) => passes[labels.codes[row] + 1];
}

function rangeTest(column?: Float64Array, min = -Infinity, max = Infinity): Test {
  return column ? (row) => column[row] >= min && column[row] <= max : NONE;
}

/** A level that was stored in single precision, or converted, is still the one that was listed. */
function levelTest(listed: number[], column?: Float64Array): Test {
  if (!column) return NONE;
  return (row) => listed.some((level) => Math.abs(column[row] - level) <= 1e-6 * Math.abs(level));
}

function timeTest(period: NonNullable<Filter['time']>, { numbers, times }: Observations): Test {
  for (const end of ['from', 'to'] as const) {
    if (
      !numbers.time ||
      period[end] === undefined ||
      (typeof period[end] === 'string') === (times === 'dates')
    )
      continue;
    const fix = times === 'dates' ? 'Give a date, such as "2024-03-18T12:00Z".' : 'Give a number.';
    throw new SelectionError(`filter.time.${end}`, `The times in the data are ${times}.`, fix);
  }
  return rangeTest(numbers.time, ...timeRange(period));
}

/** How far east a longitude lies of another, from 0 up to 360. */
export const eastOf = (longitude: number, west: number) =>
  longitude - west - 360 * Math.floor((longitude - west) / 360);

function boxTest({ west, east, south, north }: NonNullable<Filter['box']>, data: Observations): Test {
  const { latitude, longitude } = data.numbers;
  if (!latitude || !longitude) return NONE;
  const span = east - west >= 360 ? 360 : eastOf(east, west);
  return (row) =>
    latitude[row] >= south &&
    latitude[row] <= north &&
    eastOf(longitude[row], west - SLACK) <= span + 2 * SLACK;
}

function circleTest(centre: NonNullable<Filter['circle']>, data: Observations): Test {
  const { latitude, longitude } = data.numbers;
  if (!latitude || !longitude) return NONE;
  const haversine = (degrees: number) => Math.sin((degrees * RADIANS) / 2) ** 2;
  const angle = centre.radius / EARTH_RADIUS / RADIANS;
  const limit = angle >= 180 ? Infinity : haversine(angle);
  const cosine = Math.cos(centre.latitude * RADIANS);
  return (row) =>
    haversine(latitude[row] - centre.latitude) +
      cosine * Math.cos(latitude[row] * RADIANS) * haversine(longitude[row] - centre.longitude) <=
    limit;
}

/** The rows that pass, whatever their status. A row that lacks a value fails a test of it, except `not`. */
export function filterRows(data: Observations, filter: Filter = {}): Int32Array {
  const tests = [
    ...VALUE_ROLES.map((role) => filter[role] !== undefined && valueTest(filter[role], data.labels[role])),
    ...rangesOf(filter).map(([name, { min, max }]) => rangeTest(numberColumn(data, name), min, max)),
    Array.isArray(filter.level) && levelTest(filter.level, data.numbers.level),
    filter.time && timeTest(filter.time, data),
    filter.box && boxTest(filter.box, data),
    filter.circle && circleTest(filter.circle, data),
  ];
  return tests.reduce((rows, test) => (test ? keepRows(rows, test) : rows), allRows(data.count));
}
