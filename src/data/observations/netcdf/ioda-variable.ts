/** The variables of an IODA file that have model values, and what each has for every row. */
import { sizeOf, type Variable } from '../../netcdf';
import { caution } from '../../warning';
import type { OpenRows } from './choices';
import type { ColumnReader } from './column-reader';
import { BACKGROUNDS, Departures, membersOf } from './ioda-departures';
import { groupsOf, spellings, variablesIn } from './ioda-layout';
import { Observed, ufoVerdict, VALUE_GROUPS } from './ioda-observed';
import type { Part } from './ioda-vertical';
import { findNamed } from './named-variable';
import { statusesOf } from './variable-rows';

export const IODA = 'JEDI IODA';
export const LEADING_GROUPS = ['ObsValue', 'DerivedObsValue', 'ombg'];

export interface Simulated {
  observed: Observed;
  like: Variable;
  pattern: string;
}

/** Later parts come first. */
export const merge = (a: Part, b?: Part): Part => ({
  ...a,
  ...b,
  numbers: { ...a.numbers, ...b?.numbers },
  labels: { ...a.labels, ...b?.labels },
  origins: { ...a.origins, ...b?.origins },
});

const originOf = (source?: string) => (source === undefined ? undefined : { source });

/** @param shared The roles that are known already. */
export function readVariable({ observed, like, pattern }: Simulated, shared: Part): OpenRows {
  const { reader, name } = observed;
  const [count, [locations]] = [sizeOf(like.shape), like.shape];
  const first = observed.judge(count, 'first');
  const { qc, qcGroup, errorGroup, verdicts } = first;
  const departures = new Departures(observed, verdicts);
  const { observation, ensemble } = departures;
  const [omb, oma] = [departures.omb(), departures.oma()];
  const needed = omb ?? (reader.options.placesOnly ? observation : undefined);
  const status = statusesOf(needed?.values, verdicts);
  const { columns = {} } = reader.options;
  const lastVerdicts =
    (oma ?? columns.oma ?? columns.analysis) ? observed.judge(count, 'last', first).verdicts : verdicts;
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
  return { ...merge(shared, own), status, like, pattern, verdicts, lastVerdicts, verdictOf: ufoVerdict };
}

/** The variables that have an O−B, by the file's own groups or by those that the experiment names. */
export function simulated(reader: ColumnReader): Simulated[] {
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
