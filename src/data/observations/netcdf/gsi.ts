/** GSI's NetCDF diagnostics: conventional, wind and radiance. */
import type { DataFile } from '../../data-file';
import { sizeOf, withNetcdf, type Dataset } from '../../netcdf';
import { caution, note, type Warning } from '../../warning';
import { emptyObservations, type ReadOptions } from '../observations';
import { ColumnReader } from './column-reader';
import type { NetcdfFormat } from './format';
import {
  checkAlignment,
  findPartner,
  loneAnalysis,
  partnerNames,
  stageOf,
  withoutAnalyses,
} from './gsi-partner';
import { isRadiance, readFlags, readPlaces, type Flags } from './gsi-rows';
import {
  indices,
  joinVariables,
  statusOf,
  usableErrors,
  whereUsed,
  type VariableRows,
} from './variable-rows';

const NAME = 'GSI diagnostics';
const DEPARTURE = 'Obs_Minus_Forecast_adjusted';
const UNITS: Partial<Record<string, string>> = { t: 'K', sst: 'K', rad: 'K', u: 'm/s', v: 'm/s', spd: 'm/s' };

/** A wind file has two sets of departures, with these before their names. */
const prefixesOf = (dataset: Dataset) =>
  ['', 'u_', 'v_'].filter((each) => dataset.variable(each + DEPARTURE));

/** GSI defines a variable when it writes its first row, so a file without rows has next to none. */
const isEmpty = (dataset: Dataset) =>
  dataset.attributes.date_time !== undefined && dataset.dimensions.get('nobs') === 0;

const countOf = (dataset: Dataset) =>
  sizeOf(dataset.variable((prefixesOf(dataset).at(0) ?? '') + DEPARTURE)?.shape ?? [0]);

function readDepartures(reader: ColumnReader, prefix: string, { verdict, errors }: Flags) {
  const departures = reader.measured(reader.require(prefix + DEPARTURE), errors.length);
  const variable = reader.find(`${prefix}Observation`);
  const observation = variable && reader.measured(variable, errors.length);
  // A departure from a missing value may look like any other.
  if (observation) observation.forEach((x, i) => Number.isNaN(x) && (departures[i] = NaN));
  const status = new Uint8Array(errors.length).map((_, i) => statusOf(departures[i], verdict(i), errors[i]));
  return { departures, observation, status };
}

function readVariables(reader: ColumnReader, count: number): VariableRows[] {
  const flags = readFlags(reader, count);
  const { numbers, labels } = readPlaces(reader, count);
  const sigmaO = usableErrors(flags.errors);
  return prefixesOf(reader.dataset).map((prefix) => {
    const { departures: omb, observation, status } = readDepartures(reader, prefix, flags);
    const variable = prefix
      ? [prefix[0]]
      : (reader.labels(['Observation_Class'], count) ?? [isRadiance(reader) ? 'rad' : '']);
    const profile = prefix ? indices(count) : labels.profile;
    return {
      status,
      numbers: { ...numbers, omb, observation, sigmaO },
      labels: { ...labels, variable, profile, qc: flags.qc },
      unit: UNITS[variable[0]],
    };
  });
}

function addAnalysis(
  variables: VariableRows[],
  guess: ColumnReader,
  partner: DataFile,
  options: ReadOptions,
): Promise<void> {
  return withNetcdf(partner, (dataset) => {
    const analysis = new ColumnReader(dataset, options);
    const count = countOf(guess.dataset);
    checkAlignment(guess, analysis, count, countOf(dataset));
    const flags = readFlags(analysis, count);
    prefixesOf(guess.dataset).forEach((prefix, k) => {
      const { departures, status } = readDepartures(analysis, prefix, flags);
      variables[k].numbers.oma = whereUsed(departures, variables[k].status, status);
    });
    guess.warnings.push(
      ...analysis.warnings.map((warning) => ({
        ...warning,
        text: `In ${partner.name}, ${warning.text}`,
        subject: `${warning.subject} of the analysis`,
      })),
    );
  });
}

function withoutPartner(file: DataFile): Warning {
  const name = partnerNames(file).at(0);
  return name
    ? note('no-analysis-file', `There is no O−A, because ${name} is not beside this file.`)
    : caution(
        'unknown-outer-loop',
        'The departures were taken as O−B. For O−A, name this file with _ges and its partner with _anl.',
      );
}

export const gsi: NetcdfFormat = {
  name: NAME,
  signature: DEPARTURE,
  recognises: (dataset) => prefixesOf(dataset).length > 0 || isEmpty(dataset),
  partners: async (file, access) => [(await findPartner(file, access)) ?? []].flat(),
  leaders: withoutAnalyses,
  async read(dataset, options, access) {
    const { file } = dataset;
    const partner = await findPartner(file, access);
    if (stageOf(file) === 'anl' && !partner) throw loneAnalysis(file);
    const count = countOf(dataset);
    if (stageOf(file) === 'anl') return { ...emptyObservations(NAME), readWithPartner: true };
    if (count === 0) return emptyObservations(NAME);
    const reader = new ColumnReader(dataset, options);
    reader.limit(count * prefixesOf(dataset).length);
    const variables = readVariables(reader, count);
    if (partner) await addAnalysis(variables, reader, partner, options);
    else reader.warnings.push(withoutPartner(file));
    const level = variables[0].numbers.level && { label: 'Pressure', unit: 'hPa', downward: true };
    return { ...joinVariables(NAME, variables, reader.warnings), level };
  },
};
