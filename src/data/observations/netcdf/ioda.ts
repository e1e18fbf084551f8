/** JEDI's IODA files: a group for each quantity, and in it a variable for each thing observed. */
import { DataError } from '../../data-file';
import { sizeOf, type Dataset, type Variable } from '../../netcdf';
import { ledBy } from '../../netcdf/leading';
import { caution } from '../../warning';
import { emptyObservations } from '../observations';
import { applyChoices, type OpenRows } from './choices';
import { ColumnReader } from './column-reader';
import type { NetcdfFormat } from './format';
import { BACKGROUNDS, Departures, membersOf } from './ioda-departures';
import { groupsOf, spellings, variablesIn } from './ioda-layout';
import { analysisTimeOf, readLocations } from './ioda-locations';
import { Observed, ufoVerdict, VALUE_GROUPS } from './ioda-observed';
import { readSoundings } from './ioda-soundings';
import { areFixed, hasLayers, locationLevels, withinLocation, type Part } from './ioda-vertical';
import { findNamed } from './named-variable';
import { indices, joinVariables, statusOf } from './variable-rows';

const NAME = 'JEDI IODA';
const LEADING_GROUPS = ['ObsValue', 'DerivedObsValue', 'ombg'];
/** Retrievals that give each layer a location of its own. */
const RETRIEVED = /layer|ozoneProfile|mole_fraction_of_ozone/i;

interface Simulated {
  observed: Observed;
  like: Variable;
  pattern: string;
}

/** Later parts come first. */
const merge = (a: Part, b?: Part): Part => ({
  ...a,
  ...b,
  numbers: { ...a.numbers, ...b?.numbers },
  labels: { ...a.labels, ...b?.labels },
  origins: { ...a.origins, ...b?.origins },
});

const originOf = (source?: string) => (source === undefined ? undefined : { source });

function readVariable({ observed, like, pattern }: Simulated, locations: number, shared: Part): OpenRows {
  const { reader, name } = observed;
  const count = locations * sizeOf(like.shape.slice(1));
  const first = observed.judge(count, 'first');
  const { qc, qcGroup, errorGroup, verdicts } = first;
  const departures = new Departures(observed, verdicts);
  const { observation, ensemble } = departures;
  const [omb, oma] = [departures.omb(), departures.oma()];
  const needed = omb ?? (reader.options.placesOnly ? observation : undefined);
  const status = verdicts.map((verdict, i) => statusOf(needed ? needed.values[i] : NaN, verdict));
  const { columns = {} } = reader.options;
  const lastVerdicts =
    (oma ?? columns.oma ?? columns.analysis) ? observed.judge(count, 'last').verdicts : verdicts;
  const errors = observed.assignedErrors(like, first);
  const typeCount = sizeOf(observed.in('ObsType')?.shape ?? []) === count ? count : locations;
  if (!qc && !columns.qc) {
    const text = `${name} has no EffectiveQC or GsiEffectiveQC, so no row was rejected.`;
    reader.warnings.push(caution('no-quality-flags', text, name));
  }
  const rules = [qcGroup && `${qcGroup} is 0`, errorGroup && `${errorGroup} is under 1e6`].filter(Boolean);
  const own: Part = {
    numbers: {
      observation: observation?.values,
      omb: omb?.values,
      oma: oma?.values,
      sigmaO: errors?.values,
      sigmaB: ensemble?.spread.values,
    },
    labels: { type: reader.labels(spellings('ObsType', name), typeCount), qc },
    origins: {
      omb: originOf(omb?.source),
      oma: originOf(oma?.source),
      observation: originOf(observation?.source),
      sigmaO: originOf(errors?.group),
      sigmaB: originOf(ensemble?.spread.source),
      type: originOf('ObsType'),
      qc: originOf(qcGroup),
    },
    unit: observed.unit,
    usedRule: rules.length > 0 ? `${rules.join(', and ')}.` : undefined,
  };
  const rows = [withinLocation(reader, name, like), own].reduce(merge, shared);
  return { ...rows, status, like, pattern, verdicts, lastVerdicts, verdictOf: ufoVerdict };
}

const hasNoLocations = ({ dimensions }: Dataset) =>
  (dimensions.get('Location') ?? dimensions.get('nlocs')) === 0;

/** The variables that have an O−B, by the file's own groups or by those that the experiment names. */
function simulated(reader: ColumnReader): Simulated[] {
  const { dataset, options } = reader;
  const groups = groupsOf(dataset);
  const names = new Set(LEADING_GROUPS.flatMap((group) => variablesIn(dataset, group)));
  const all = [...names].flatMap((name) => {
    const observed = new Observed(reader, groups, name);
    const like = observed.in('ombg', ...VALUE_GROUPS);
    return like
      ? { observed, like, pattern: like.name.endsWith(`/${name}`) ? `*/${name}` : `${name}@*` }
      : [];
  });
  const patterns = all.map(({ pattern }) => pattern);
  const named = (['omb', 'background'] as const).map((role) => {
    const name = options.columns?.[role];
    return name && all.some(({ like }) => like.shape[0] > 0)
      ? findNamed(dataset, patterns, name, `columns.${role}`)
      : [];
  });
  const modelled = all.filter(
    ({ observed }, k) =>
      observed.in('ombg', ...BACKGROUNDS) ??
      (membersOf(observed, 'background').length > 0 || named.some((found) => found[k])),
  );
  return options.placesOnly && modelled.length === 0 ? all : modelled;
}

/** What the variables share, and whether their levels may be retrieved layers. */
function readShared(reader: ColumnReader, variables: Simulated[], locations: number) {
  const names = variables.map(({ observed }) => observed.name);
  const places = merge(readLocations(reader, locations), locationLevels(reader, locations, names));
  const { level } = places.numbers;
  const retrieved = level && names.some((name) => RETRIEVED.test(name)) && areFixed(level, locations / 2);
  // A location with channels or layers is a profile by itself.
  const single = variables.every(
    ({ like, observed }) => like.shape.length < 2 && !/_\d+$/.test(observed.name),
  );
  const upright = retrieved === true || places.level?.label === 'Depth';
  const sounded = single && (level !== undefined || reader.options.columns?.level !== undefined);
  const soundings = sounded ? readSoundings(reader, locations, places, upright) : undefined;
  const profiles: Part = {
    numbers: {},
    labels: { profile: soundings?.values ?? indices(locations) },
    reports: soundings && indices(locations),
    origins: { profile: { source: soundings?.source ?? 'the location' } },
  };
  return {
    shared: merge(places, profiles),
    retrieved: retrieved === true || variables.some(({ like }) => hasLayers(like)),
  };
}

export const ioda: NetcdfFormat = {
  name: NAME,
  signature: 'a group ObsValue or ombg',
  recognises: (dataset) =>
    groupsOf(dataset).some((group) => LEADING_GROUPS.includes(group)) || hasNoLocations(dataset),
  read(stored, options) {
    const dataset = ledBy(stored, ['Location', 'nlocs']);
    const reader = new ColumnReader(dataset, options);
    const variables = simulated(reader);
    if (variables.length === 0 && !hasNoLocations(dataset)) {
      throw new DataError(
        dataset.file.name,
        `This IODA file has observations but no model values: none of ombg, ${BACKGROUNDS.join(', ')}.`,
        'Give the file that JEDI wrote (obsdataout), not the one that it read. If another group holds them, name it, as in "columns": { "background": "GsiHofX" }.',
      );
    }
    const locations = variables.at(0)?.like.shape.at(0) ?? 0;
    if (locations === 0) return emptyObservations(NAME);
    reader.limit(variables.reduce((rows, { like }) => rows + sizeOf(like.shape), 0));
    const { shared, retrieved } = readShared(reader, variables, locations);
    const rows = applyChoices(
      reader,
      variables.map((each) => readVariable(each, locations, shared)),
    );
    const joined = joinVariables(NAME, rows, reader.warnings);
    const { level } = joined.numbers;
    return {
      ...joined,
      analysisTime: analysisTimeOf(dataset, shared.numbers.time),
      layered: (retrieved && level && areFixed(level)) || undefined,
    };
  },
};
