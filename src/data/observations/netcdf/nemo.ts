/** NEMO's feedback files: observations × levels, with the model's equivalent and no analysis. */
import { DAY } from '../../durations';
import { sizeOf, textAttribute, type Dataset } from '../../netcdf';
import { parseDate } from '../../text/dates';
import { caution } from '../../warning';
import { Status } from '../observations';
import { ColumnReader } from './column-reader';
import type { NetcdfFormat } from './format';
import { difference, indices, joinVariables, statusOf, type VariableRows } from './variable-rows';

const NAME = 'NEMO feedback';
const FILL = 99999;
const USUAL_REFERENCE = '19500101000000';

/** Not every writer declares the fill. */
const cleared = (values?: Float64Array) => values?.map((x) => (x === FILL ? NaN : x));
const passes = (flag: number) => flag === 1 || flag === 2;

function observedNames(dataset: Dataset): string[] {
  const names = dataset.variables();
  return names.flatMap((name) => /^(.+)_OBS$/.exec(name)?.[1] ?? []).filter((n) => names.includes(`${n}_Hx`));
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

function readVariable(
  reader: ColumnReader,
  name: string,
  profiles: number,
  count: number,
  shared: Omit<VariableRows, 'status'>,
) {
  const [observation, background] = ['OBS', 'Hx'].map((entry) =>
    reader.measured(reader.require(`${name}_${entry}`), count, FILL),
  );
  const omb = difference(observation, background);
  const profileFlags = reader.optional([`${name}_QC`], profiles);
  const levelFlags = reader.optional([`${name}_LEVEL_QC`], count);
  const levels = count / profiles;
  const qc = omb.map((_, i) => {
    const flag = profileFlags?.[Math.floor(i / levels)] ?? 1;
    return passes(flag) && levelFlags ? levelFlags[i] : flag;
  });
  return {
    status: new Uint8Array(count).map((_, i) =>
      statusOf(omb[i], passes(qc[i]) ? Status.used : Status.rejected),
    ),
    numbers: { ...shared.numbers, observation, omb },
    labels: { ...shared.labels, variable: [name], qc: (profileFlags ?? levelFlags) && qc },
    unit: textAttribute(reader.require(`${name}_OBS`), 'units'),
  };
}

export const nemo: NetcdfFormat = {
  name: NAME,
  signature: 'a pair such as SST_OBS and SST_Hx',
  recognises: (dataset) => observedNames(dataset).length > 0,
  read(dataset, options) {
    const reader = new ColumnReader(dataset, options);
    const names = observedNames(dataset);
    const { shape } = reader.require(`${names[0]}_OBS`);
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
    const variables = names.map((name) => readVariable(reader, name, profiles, count, { numbers, labels }));
    const level = numbers.level && { label: 'Depth', unit: 'm', downward: true };
    return { ...joinVariables(NAME, variables, reader.warnings), level };
  },
};
