/** JEDI's IODA files: a group for each quantity, and in it a variable for each thing observed. */
import { DataError } from '../../data-file';
import { sizeOf, textAttribute, type Dataset, type Variable } from '../../netcdf';
import { caution } from '../../warning';
import { emptyObservations, Status } from '../observations';
import { ColumnReader } from './column-reader';
import type { NetcdfFormat } from './format';
import { groupsOf, membersOf, readLocations, spellings, variableAndChannel } from './ioda-layout';
import {
  difference,
  indices,
  joinVariables,
  statusOf,
  usableErrors,
  whereUsed,
  type VariableRows,
} from './variable-rows';

const NAME = 'JEDI IODA';
const BACKGROUNDS = ['hofx0', 'hofx', 'GsiHofXBc'];
/** UFO's QCflags: 0 passes, 1 is passive, and the rest name the filter that rejected the row. */
const QC = { pass: 0, passive: 1 };

/** One observed variable, across the groups. */
class Observed {
  constructor(
    readonly reader: ColumnReader,
    private readonly groups: string[],
    readonly name: string,
  ) {}

  /** From the first of these groups that has it. */
  in(...groups: string[]): Variable | undefined {
    return this.reader.find(...groups.flatMap((group) => spellings(group, this.name)));
  }

  /** The groups that are numbered by outer loop, in order. */
  loops(stem: string): string[] {
    const loop = (group: string) => Number(new RegExp(`^${stem}(\\d+)$`).exec(group)?.[1]);
    return this.groups.filter((group) => loop(group) >= 0).sort((a, b) => loop(a) - loop(b));
  }

  /** The flags and errors of the first outer loop, or of the last. */
  judge(departures: Float64Array, loop: 'first' | 'last') {
    const choose = (stem: string) =>
      loop === 'first' ? [...this.loops(stem), stem] : [...this.loops(stem).reverse(), stem];
    const [own, converted] = [this.in(...choose('EffectiveQC')), this.in('GsiEffectiveQC')];
    const [qc, errors] = [own ?? converted, this.in(...choose('EffectiveError'), 'GsiFinalObsError')].map(
      (variable) => variable && this.reader.raw(variable, departures.length),
    );
    const verdict = (flag = QC.pass) =>
      flag === QC.pass ? Status.used : own && flag === QC.passive ? Status.passive : Status.rejected;
    const status = new Uint8Array(departures.length).map((_, i) =>
      statusOf(departures[i], verdict(qc?.[i]), errors?.[i]),
    );
    return { qc, errors, status };
  }
}

function readVariable(observed: Observed, shape: readonly number[]): VariableRows {
  const { reader, name } = observed;
  const count = sizeOf(shape);
  const value = observed.in('ObsValue');
  const observation = value && reader.measured(value, count);
  const departure = (stored: string, models: string[]) => {
    const [direct, model] = [observed.in(stored), observed.in(...models)];
    if (!direct) return observation && model && difference(observation, reader.measured(model, count));
    return reader.measured(direct, count).map((x, i) => (Number.isNaN(observation?.[i]) ? NaN : x));
  };
  const omb = departure('ombg', BACKGROUNDS) ?? new Float64Array(count).fill(NaN);
  const laterLoops = observed.loops('hofx').filter((group) => group !== 'hofx0');
  const analysed = departure('oman', laterLoops.reverse());
  const { qc, errors, status } = observed.judge(omb, 'first');
  const oma = analysed && whereUsed(analysed, status, observed.judge(analysed, 'last').status);
  const assigned = errors ?? reader.optional(spellings('ObsError', name), count);
  const typeCount = sizeOf(observed.in('ObsType')?.shape ?? []) === count ? count : shape[0];
  const type = reader.labels(spellings('ObsType', name), typeCount);
  if (!qc)
    reader.warnings.push(
      caution(
        'no-quality-flags',
        `${name} has no EffectiveQC or GsiEffectiveQC, so no row was rejected.`,
        name,
      ),
    );
  return {
    status,
    numbers: { observation, omb, oma, sigmaO: assigned && usableErrors(assigned) },
    labels: { ...variableAndChannel(reader, name, shape), type, qc },
    unit: value && textAttribute(value, 'units'),
  };
}

const hasNoLocations = ({ dimensions }: Dataset) =>
  (dimensions.get('Location') ?? dimensions.get('nlocs')) === 0;

/** The variables that have an O−B, with their shapes. */
function simulated(reader: ColumnReader) {
  const { dataset } = reader;
  const groups = groupsOf(dataset);
  const names = new Set(['ObsValue', 'ombg'].flatMap((group) => membersOf(dataset, group)));
  return [...names].flatMap((name) => {
    const observed = new Observed(reader, groups, name);
    const source = observed.in('ombg') ?? (observed.in('ObsValue') && observed.in(...BACKGROUNDS));
    return source ? [{ observed, shape: source.shape }] : [];
  });
}

export const ioda: NetcdfFormat = {
  name: NAME,
  signature: 'a group ObsValue or ombg',
  recognises: (dataset) =>
    groupsOf(dataset).some((group) => group === 'ObsValue' || group === 'ombg') || hasNoLocations(dataset),
  read(dataset, options) {
    const reader = new ColumnReader(dataset, options);
    const variables = simulated(reader);
    if (variables.length === 0 && !hasNoLocations(dataset)) {
      throw new DataError(
        dataset.file.name,
        `This IODA file has observations but no model values: none of ombg, ${BACKGROUNDS.join(', ')}.`,
        'Give the file that JEDI wrote (obsdataout), not the one that it read.',
      );
    }
    const locations = variables.at(0)?.shape.at(0) ?? 0;
    if (locations === 0) return emptyObservations(NAME);
    reader.limit(variables.reduce((rows, { shape }) => rows + sizeOf(shape), 0));
    const { numbers, labels, level } = readLocations(reader, locations);
    const profile = indices(locations);
    const byVariable = variables.map(({ observed, shape }) => {
      const rows = readVariable(observed, [locations, ...shape.slice(1)]);
      return {
        ...rows,
        numbers: { ...numbers, ...rows.numbers },
        labels: { ...labels, profile, ...rows.labels },
      };
    });
    return { ...joinVariables(NAME, byVariable, reader.warnings), level };
  },
};
