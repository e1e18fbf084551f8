/** NEMO's feedback files: observations × levels, with the model's equivalent and no analysis. */
import { DAY } from '../../durations';
import { sizeOf, textAttribute, type Dataset } from '../../netcdf';
import { ledBy } from '../../netcdf/leading';
import { quoteList } from '../../suggest';
import { parseDate } from '../../text/dates';
import { caution, note } from '../../warning';
import { applyChoices, type OpenRows } from './choices';
import { ColumnReader } from './column-reader';
import type { NetcdfFormat } from './format';
import { inUnit, unitOf } from './named-values';
import { judge, nemoVerdict, readFlags, warnOfPlaces, type Flags } from './nemo-flags';
import {
  difference,
  indices,
  joinVariables,
  statusOf,
  usableErrors,
  type VariableRows,
} from './variable-rows';

const NAME = 'NEMO feedback';
const FILL = 99999;
const USUAL_REFERENCE = '19500101000000';

/** Not every writer declares the fill. */
const cleared = (values?: Float64Array) => values?.map((x) => (x === FILL ? NaN : x));

/** A variable's further entries, such as Hx and STD. */
const entriesOf = (names: string[], name: string) =>
  names.filter((each) => each.startsWith(`${name}_`)).map((each) => each.slice(name.length + 1));

/** Plain Hx first. */
const modelEntries = (names: string[], name: string) =>
  entriesOf(names, name)
    .filter((entry) => entry.startsWith('Hx'))
    .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));

function observedNames(dataset: Dataset): string[] {
  const names = dataset.variables();
  return names
    .flatMap((name) => /^(.+)_OBS$/.exec(name)?.[1] ?? [])
    .filter((name) => modelEntries(names, name).length > 0);
}

function readTimes(reader: ColumnReader, profiles: number): Float64Array | undefined {
  const days = cleared(reader.optional(['JULD'], profiles));
  const reference = reader.find('JULD_REFERENCE')?.strings()[0] ?? USUAL_REFERENCE;
  const epoch = parseDate(reference, 'day-month');
  if (!days || !Number.isNaN(epoch)) return days?.map((day) => Math.round(epoch + DAY * day));
  reader.warnings.push(
    caution('no-times', `The times are left out, because JULD_REFERENCE is "${reference}" and not a date.`),
  );
  return undefined;
}

/** Entries have no fixed names, and a bare STD may be the scatter within a superob. So only the long name can tell. */
function errorEntry(reader: ColumnReader, names: string[], name: string, whose: RegExp): string | undefined {
  return entriesOf(names, name).find((entry) => {
    const words = textAttribute(reader.require(`${name}_${entry}`), 'long_name') ?? '';
    return (
      /\berror\b/i.test(words) &&
      whose.test(words) &&
      !/variance|bias|gross|flag|instrument|represent/i.test(words)
    );
  });
}

function readVariable(
  reader: ColumnReader,
  name: string,
  sharedFlags: Flags[],
  shared: Omit<VariableRows, 'status'>,
): OpenRows {
  const names = reader.dataset.variables();
  const like = reader.require(`${name}_OBS`);
  const [count, unit] = [sizeOf(like.shape), unitOf(like)];
  const read = (entry: string, absolute: boolean) => {
    const variable = reader.require(`${name}_${entry}`);
    return inUnit(reader, variable, reader.measured(variable, count, FILL), { unit, absolute });
  };
  const [model, ...others] = modelEntries(names, name);
  const { columns = {} } = reader.options;
  if (others.length > 0 && !(columns.background ?? columns.omb ?? columns.analysis)) {
    const text = `${name}_${model} was taken as the background. To use ${quoteList(others)}, name it as "background" or "analysis" in "columns".`;
    reader.warnings.push(note('several-models', text, name));
  }
  const [observation, background] = [read('OBS', true), read(model, true)];
  const omb = difference(observation, background);
  const flags = [...readFlags(reader, like, [`${name}_LEVEL_QC`], [`${name}_QC`]), ...sharedFlags];
  const { qc, verdicts } = judge(flags, count);
  const errors = [/\bobs/i, /\bbackground/i].map((whose) => errorEntry(reader, names, name, whose));
  const [sigmaO, sigmaB] = errors.map((entry) => (entry ? usableErrors(read(entry, false)) : undefined));
  const flagNames = flags.map((each) => each.name.replace(`${name}_`, '*_')).join(', ');
  return {
    ...shared,
    status: verdicts.map((verdict, i) => statusOf(omb[i], verdict)),
    numbers: { ...shared.numbers, observation, background, omb, sigmaO, sigmaB },
    labels: { ...shared.labels, variable: [name], qc },
    origins: {
      ...shared.origins,
      omb: { source: `${name}_OBS − ${name}_${model}` },
      observation: { source: like.name },
      background: { source: `${name}_${model}` },
      sigmaO: sigmaO && { source: `${name}_${errors[0]}` },
      sigmaB: sigmaB && { source: `${name}_${errors[1]}` },
      qc: { source: `the gravest of ${flagNames}` },
    },
    usedRule: qc && `Neither 4 (rejected) nor 128 (passive) is set in ${flagNames}.`,
    unit,
    like,
    pattern: `${name}_*`,
    fill: FILL,
    verdicts,
    verdictOf: nemoVerdict,
  };
}

const ORIGINS = {
  time: { source: 'JULD' },
  latitude: { source: 'LATITUDE', unit: 'degrees' },
  longitude: { source: 'LONGITUDE', unit: 'degrees' },
  level: { source: 'DEPTH' },
  variable: { source: 'the name before _OBS' },
  type: { source: 'STATION_TYPE' },
  profile: { source: 'the report' },
  station: { source: 'STATION_IDENTIFIER' },
};

export const nemo: NetcdfFormat = {
  name: NAME,
  signature: 'a pair such as SST_OBS and SST_Hx',
  recognises: (dataset) => observedNames(dataset).length > 0,
  read(stored, options) {
    const dataset = ledBy(stored, ['N_OBS']);
    const reader = new ColumnReader(dataset, options);
    const names = observedNames(dataset);
    const like = reader.require(`${names[0]}_OBS`);
    const { shape } = like;
    const [profiles, count] = [shape.at(0) ?? 1, sizeOf(shape)];
    reader.limit(count * names.length);
    const numbers = {
      time: readTimes(reader, profiles),
      latitude: cleared(reader.optional(['LATITUDE'], profiles)),
      longitude: cleared(reader.optional(['LONGITUDE'], profiles)),
      level: cleared(reader.optional(['DEPTH'], count)),
    };
    const types = Array.from(reader.labels(['STATION_TYPE'], profiles) ?? ['']);
    const labels = {
      type: types.map((type) => (/^\d+$/.test(String(type)) ? Number(type) : type)),
      station: reader.labels(['STATION_IDENTIFIER'], profiles),
      profile: indices(profiles),
    };
    const level = numbers.level && { label: 'Depth', unit: 'm', downward: true };
    const flags = readFlags(reader, like, ['DEPTH_QC'], ['OBSERVATION_QC']);
    const variables = names.map((name) =>
      readVariable(reader, name, flags, { numbers, labels, level, origins: ORIGINS }),
    );
    const chosen = applyChoices(reader, variables);
    warnOfPlaces(reader, like, chosen);
    return joinVariables(NAME, chosen, reader.warnings);
  },
};
