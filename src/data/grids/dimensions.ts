/** The dimensions along which a NetCDF variable's samples lie, and their dates. */
import { textAttribute, type Dataset, type Variable } from '../netcdf';
import { caution, type Warning } from '../warning';
import { axisOf } from './axes';
import { calendarName, periodOf, toTimes } from './calendar';
import { coordinateOf, namedIn, numericVariables, unitsOf } from './variables';

interface Dates {
  /** Where its values are dates. */
  times?: Float64Array;
  /** The variable that holds them. */
  clock?: string;
  calendar: string;
  warning?: Warning;
}

export interface Dimension extends Dates {
  name: string;
  length: number;
  isTime: boolean;
  values?: Float64Array;
}

const MINUTE = 60_000;

function countedDates(clock: Variable, units = unitsOf(clock), values = clock.read()): Dates {
  const calendar = calendarName(textAttribute(clock, 'calendar'));
  const times = values.every(Number.isFinite) ? toTimes(values, units, calendar) : undefined;
  return { times, clock: clock.name, calendar };
}

/** WRF and MPAS write each date out, as in 2024-01-31_06:00:00. */
function writtenDates(dataset: Dataset, dimension: string): Dates | undefined {
  const clock = ['Times', 'xtime', dimension]
    .flatMap((name) => dataset.variable(name) ?? [])
    .find(({ type, dimensions }) => ['char', 'string'].includes(type) && dimensions[0] === dimension);
  const times = clock?.strings().map((text) => periodOf(text, 'proleptic_gregorian')?.[0] ?? NaN);
  if (!clock || !times?.every(Number.isFinite)) return undefined;
  return { times: Float64Array.from(times), clock: clock.name, calendar: 'proleptic_gregorian' };
}

/** Older versions of WRF give XTIME no units, and count it from the start of the simulation. */
function clockUnits(dataset: Dataset, clock: Variable): string {
  if (clock.name !== 'XTIME' || / since \d/.test(unitsOf(clock))) return unitsOf(clock);
  const description = textAttribute(clock, 'description') ?? '';
  if (/ since \d/.test(description)) return description;
  return `minutes since ${textAttribute(dataset, 'SIMULATION_START_DATE') ?? ''}`;
}

/** The dates of a time dimension whose own coordinate has none. */
function otherDates(dataset: Dataset, variable: Variable, dimension: string): Dates | undefined {
  const listed = namedIn(variable, 'coordinates');
  const counted = numericVariables(dataset)
    .filter(({ dimensions }) => dimensions.join() === dimension)
    .filter(({ name }) => /time/i.test(name) && !/ref|init/i.test(name))
    .sort((a, b) => Number(listed.includes(b.name)) - Number(listed.includes(a.name)))
    .map((clock) => countedDates(clock, clockUnits(dataset, clock)))
    .find(({ times }) => times);
  const written = writtenDates(dataset, dimension);
  if (!written?.times || !counted?.times) return written ?? counted;
  const { times } = counted;
  if (written.times.every((time, i) => Math.abs(time - times[i]) <= 2 * MINUTE)) return written;
  const text = `"${written.clock}" and "${counted.clock}" give different dates. Those of "${written.clock}" were taken.`;
  return { ...written, warning: caution('dates-disagree', text) };
}

export function describeDimension(dataset: Dataset, variable: Variable, d: number): Dimension {
  const name = variable.dimensions[d];
  const coordinate = coordinateOf(dataset, name);
  const values = coordinate?.read();
  const isTime = axisOf(dataset, name) === 'time';
  const own = coordinate ? countedDates(coordinate, undefined, values) : { calendar: 'standard' };
  const dates = isTime && !own.times ? (otherDates(dataset, variable, name) ?? own) : own;
  return { name, length: variable.shape[d], isTime, values, ...dates };
}
