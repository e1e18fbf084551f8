/** JEDI's IODA files: a group for each quantity, and in it a variable for each thing observed. */
import { DataError } from '../../data-file';
import { sizeOf, textAttribute, type Dataset, type Variable } from '../../netcdf';
import { caution } from '../../warning';
import { emptyObservations, Status } from '../observations';
import { Fields } from './fields';
import type { NetcdfFormat } from './format';
import { groupsOf, membersOf, readLocations, spellings, variableAndChannel } from './ioda-layout';
import { difference, indices, joinParts, statusOf, usableErrors, whereUsed, type Part } from './parts';

const NAME = 'JEDI IODA';
const BACKGROUNDS = ['hofx0', 'hofx', 'GsiHofXBc'];
/** UFO's QCflags: 0 passes, 1 is passive, and the rest name the filter that rejected the row. */
const QC = { pass: 0, passive: 1 };

/** One observed variable, across the groups. */
class Observed {
  constructor(
    readonly fields: Fields,
    private readonly groups: string[],
    readonly name: string,
  ) {}

  /** From the first of these groups that has it. */
  in(...groups: string[]): Variable | undefined {
    return this.fields.find(...groups.flatMap((group) => spellings(group, this.name)));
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
      (variable) => variable && this.fields.raw(variable, departures.length),
    );
    const verdict = (flag = QC.pass) =>
      flag === QC.pass ? Status.used : own && flag === QC.passive ? Status.passive : Status.rejected;
    const status = new Uint8Array(departures.length).map((_, i) =>
      statusOf(departures[i], verdict(qc?.[i]), errors?.[i]),
    );
    return { qc, errors, status };
  }
}

function readVariable(observed: Observed, shape: readonly number[]): Part {
  const { fields, name } = observed;
  const count = sizeOf(shape);
  const value = observed.in('ObsValue');
  const observation = value && fields.measured(value, count);
  const departure = (stored: string, models: string[]) => {
    const [direct, model] = [observed.in(stored), observed.in(...models)];
    if (!direct) return observation && model && difference(observation, fields.measured(model, count));
    return fields.measured(direct, count).map((x, i) => (Number.isNaN(observation?.[i]) ? NaN : x));
  };
  const omb = departure('ombg', BACKGROUNDS) ?? new Float64Array(count).fill(NaN);
  const laterLoops = observed.loops('hofx').filter((group) => group !== 'hofx0');
  const analysed = departure('oman', laterLoops.reverse());
  const { qc, errors, status } = observed.judge(omb, 'first');
  const oma = analysed && whereUsed(analysed, status, observed.judge(analysed, 'last').status);
  const assigned = errors ?? fields.optional(spellings('ObsError', name), count);
  const typeCount = sizeOf(observed.in('ObsType')?.shape ?? []) === count ? count : shape[0];
  const type = fields.labels(spellings('ObsType', name), typeCount);
  if (!qc)
    fields.warnings.push(
      caution(
        'no-quality-flags',
        `${name} has no EffectiveQC or GsiEffectiveQC, so no row was rejected.`,
        name,
      ),
    );
  return {
    status,
    numbers: { observation, omb, oma, sigmaO: assigned && usableErrors(assigned) },
    labels: { ...variableAndChannel(fields, name, shape), type, qc },
    unit: value && textAttribute(value, 'units'),
  };
}

const hasNoLocations = ({ dimensions }: Dataset) =>
  (dimensions.get('Location') ?? dimensions.get('nlocs')) === 0;

/** The variables that have an O−B, with their shapes. */
function simulated(fields: Fields) {
  const { dataset } = fields;
  const groups = groupsOf(dataset);
  const names = new Set(['ObsValue', 'ombg'].flatMap((group) => membersOf(dataset, group)));
  return [...names].flatMap((name) => {
    const observed = new Observed(fields, groups, name);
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
    const fields = new Fields(dataset, options);
    const variables = simulated(fields);
    if (variables.length === 0 && !hasNoLocations(dataset)) {
      throw new DataError(
        dataset.file.name,
        `This IODA file has observations but no model values: none of ombg, ${BACKGROUNDS.join(', ')}.`,
        'Give the file that JEDI wrote (obsdataout), not the one that it read.',
      );
    }
    const locations = variables.at(0)?.shape.at(0) ?? 0;
    if (locations === 0) return emptyObservations(NAME);
    fields.limit(variables.reduce((rows, { shape }) => rows + sizeOf(shape), 0));
    const { numbers, labels, level } = readLocations(fields, locations);
    const profile = indices(locations);
    const parts = variables.map(({ observed, shape }) => {
      const part = readVariable(observed, [locations, ...shape.slice(1)]);
      return {
        ...part,
        numbers: { ...numbers, ...part.numbers },
        labels: { ...labels, profile, ...part.labels },
      };
    });
    return { ...joinParts(NAME, parts, fields.warnings), level };
  },
};
