/** The rows of one outer loop's file, with its departures as `omb`. */
import { formatCount } from '../../../numerics/wording';
import { sizeOf, type Dataset, type Variable } from '../../netcdf';
import { caution } from '../../warning';
import { Status } from '../observations';
import { applyChoices, type OpenRows } from './choices';
import type { ColumnReader } from './column-reader';
import type { Contents } from './gsi-classes';
import { channelPlaces, invertedErrors, isInverse, readFlags } from './gsi-flags';
import type { Places } from './gsi-places';
import { difference, indices, statusOf, usableErrors, type VariableRows } from './variable-rows';

export const DEPARTURE = 'Obs_Minus_Forecast_adjusted';
const FORECAST = 'Forecast_adjusted';
const UNADJUSTED = 'Obs_Minus_Forecast_unadjusted';
/** Far above the rounding of single precision. */
const SAME_VALUE = 1e-5;

/** The best that the file has to give a departure. Lightning has a name of its own. */
function departureIn(dataset: Dataset, prefix: string): Variable | undefined {
  const forecast = dataset.variable(`${prefix}Observation`) ? [FORECAST] : [];
  return [DEPARTURE, 'Obs_Minus_Forecast_VarBC', ...forecast, UNADJUSTED]
    .map((name) => dataset.variable(prefix + name))
    .find(Boolean);
}

/** A wind file has two sets of departures, with a prefix before their names. */
export const departuresIn = (dataset: Dataset) =>
  ['', 'u_', 'v_'].flatMap((prefix) => {
    const variable = departureIn(dataset, prefix);
    return variable ? [{ prefix, variable }] : [];
  });

export const countOf = (dataset: Dataset) => sizeOf(departuresIn(dataset).at(0)?.variable.shape ?? [0]);

function readDepartures(reader: ColumnReader, prefix: string, like: Variable, verdicts: Uint8Array) {
  const count = verdicts.length;
  const stored = reader.measured(like, count);
  const observed = reader.find(`${prefix}Observation`, 'Lightning_FR_Obs');
  const observation = observed && reader.measured(observed, count);
  const fromForecast = like.name === prefix + FORECAST;
  const omb = observation && fromForecast ? difference(observation, stored) : stored;
  // A departure from a missing value may look like any other.
  observation?.forEach((x, i) => Number.isNaN(x) && (omb[i] = NaN));
  const forecast = !fromForecast && reader.optional([prefix + FORECAST], count);
  const chosen = reader.options.columns?.omb ?? reader.options.columns?.background;
  if (observation && forecast && !chosen) {
    const differs = (x: number, i: number) =>
      verdicts[i] === Status.used &&
      Math.abs(x - forecast[i] - omb[i]) > SAME_VALUE * (Math.abs(x) + Math.abs(forecast[i]));
    const rows = observation.filter(differs).length;
    const text =
      `The file's departures differ from observation minus forecast. ${like.name} is not ${observed.name} − ${prefix}${FORECAST} in ${formatCount(rows, 'used row')}. ` +
      `The former was taken, since GSI assimilates it; for the latter, name ${FORECAST} as "background" in "columns".`;
    if (rows > 0) reader.warnings.push(caution('departures-differ', text, like.name));
  }
  if (like.name === prefix + UNADJUSTED && !chosen) {
    const text = `The departures are those before bias correction. There is no ${prefix}${DEPARTURE}.`;
    reader.warnings.push(caution('unadjusted-departures', text, like.name));
  }
  const origins = {
    omb: { source: fromForecast ? `${prefix}Observation − ${like.name}` : like.name },
    observation: observed && { source: observed.name },
  };
  return { numbers: { omb, observation }, origins };
}

/** With `columns` and `extra` applied. Pseudo-observations are still among them. */
export function readRows(reader: ColumnReader, contents: Contents, places?: Places): VariableRows[] {
  const { count, classes, unit } = contents;
  const flags = readFlags(reader, contents);
  const columns = { ...reader.options.columns };
  let { sigmaO, errorSource } = flags;
  if (columns.sigmaO && isInverse(columns.sigmaO) && reader.find(columns.sigmaO)) {
    sigmaO = usableErrors(invertedErrors(reader, columns.sigmaO, count));
    errorSource = `1 / ${columns.sigmaO}`;
    delete columns.sigmaO;
  }
  // The files of the 10 m wind each hold both components, but assimilate one.
  const only = /^([uv])wnd10m$/.exec(String(classes[0]))?.[1];
  const sets = departuresIn(reader.dataset).filter(({ prefix }) => !only || !prefix || prefix[0] === only);
  const variables = sets.map(({ prefix, variable: like }): OpenRows => {
    const { numbers, origins } = readDepartures(reader, prefix, like, flags.verdicts);
    const isComponent = prefix !== '' && !only;
    return {
      like,
      pattern: prefix ? `${prefix}*` : undefined,
      verdicts: flags.verdicts,
      placesIn: ({ dimensions, shape }) =>
        dimensions.join() === 'nchans' ? channelPlaces(reader, contents, shape[0]) : undefined,
      status: flags.verdicts.map((verdict, i) => statusOf(numbers.omb[i], verdict)),
      numbers: { ...places?.numbers, ...numbers, sigmaO },
      labels: {
        ...places?.labels,
        variable: isComponent ? [prefix[0]] : classes,
        qc: flags.qc,
      },
      reports: isComponent ? indices(count) : undefined,
      level: places?.level,
      unit: prefix ? 'm/s' : unit,
      usedRule: flags.usedRule,
      origins: {
        ...places?.origins,
        ...origins,
        sigmaO: { source: errorSource },
        variable: { source: isComponent ? 'u_ or v_ in the names' : contents.classSource },
        qc: flags.qc && { source: flags.qcSource },
      },
    };
  });
  return applyChoices(reader, variables, columns);
}

/** The rows that are not pseudo-observations, which GSI makes from surface reports in all loops but the last. */
export function realRows(reader: ColumnReader, { count, family }: Contents): Int32Array {
  const subtypes = family === 'conventional' ? reader.optional(['Observation_Subtype'], count) : undefined;
  const all = new Int32Array(count).map((_, row) => row);
  return subtypes?.includes(-1) ? all.filter((row) => subtypes[row] !== -1) : all;
}

export function selectRows(all: VariableRows, rows: Int32Array): VariableRows {
  const count = all.status.length;
  if (rows.length === count) return all;
  const each = <Column extends ArrayLike<unknown>>(
    columns: Partial<Record<string, Column>>,
    select: (column: Column) => Column,
  ) =>
    Object.fromEntries(
      Object.entries(columns).flatMap(([key, column]) =>
        column ? [[key, column.length === count ? select(column) : column]] : [],
      ),
    );
  const numbers = (column: Float64Array): Float64Array => new Float64Array(rows).map((row) => column[row]);
  return {
    ...all,
    status: new Uint8Array(rows.length).map((_, i) => all.status[rows[i]]),
    numbers: each(all.numbers, numbers),
    reports: all.reports && numbers(all.reports),
    extra: all.extra && each(all.extra, numbers),
    labels: each(all.labels, (column) => Array.from(rows, (row) => column[row])),
  };
}
