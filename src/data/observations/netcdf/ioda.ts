/** JEDI's IODA files: a group for each quantity, and in it a variable for each thing observed. */
import { DataError } from '../../data-file';
import { sizeOf, type Dataset } from '../../netcdf';
import { ledBy } from '../../netcdf/leading';
import { emptyObservations } from '../observations';
import { applyChoices } from './choices';
import { ColumnReader } from './column-reader';
import type { NetcdfFormat } from './format';
import { BACKGROUNDS } from './ioda-departures';
import { groupsOf, LOCATIONS } from './ioda-layout';
import { analysisTimeOf, readLocations } from './ioda-locations';
import { readSoundings } from './ioda-soundings';
import { swathOf } from './ioda-swath';
import { IODA, LEADING_GROUPS, merge, readVariable, simulated, type Simulated } from './ioda-variable';
import { areFixed, hasLayers, locationLevels, withinLocation, type Part } from './ioda-vertical';
import { indices, joinVariables } from './variable-rows';

/** Retrievals that give each layer a location of its own. */
const RETRIEVED = /layer|ozoneProfile|mole_fraction_of_ozone/i;

const hasNoLocations = ({ dimensions }: Dataset) =>
  (dimensions.get('Location') ?? dimensions.get('nlocs')) === 0;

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
  name: IODA,
  signature: 'a group ObsValue or ombg',
  recognises: (dataset) =>
    groupsOf(dataset).some((group) => LEADING_GROUPS.includes(group)) || hasNoLocations(dataset),
  swath: swathOf,
  read(stored, options) {
    const dataset = ledBy(stored, LOCATIONS);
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
    if (locations === 0) return emptyObservations(IODA);
    reader.limit(variables.reduce((rows, { like }) => rows + sizeOf(like.shape), 0));
    const { shared, retrieved } = readShared(reader, variables, locations);
    const rows = applyChoices(
      reader,
      variables.map((each) =>
        readVariable(each, merge(shared, withinLocation(reader, each.observed.name, each.like))),
      ),
    );
    const joined = joinVariables(IODA, rows, reader.warnings);
    const { level } = joined.numbers;
    return {
      ...joined,
      analysisTime: analysisTimeOf(dataset, shared.numbers.time),
      layered: (retrieved && level && areFixed(level)) || undefined,
    };
  },
};
