/** Which code tables the labels of an experiment's files follow. */
import type { Inventory } from '../inventory';
import type { Reading } from '../reading';
import { shownLevel, type ShownLevel } from './levels';

const CODED_ROLES = ['variable', 'type', 'instrument'] as const;
type CodedRole = (typeof CODED_ROLES)[number];

/** A code table, and the format and the column in which a role is known to follow it. */
const SCHEMES = [
  ['gsi', 'variable', /^GSI/, /Observation_Class|the kind of file|u_ or v_/],
  ['prepbufr', 'type', /^GSI/, /^Observation_Type$/],
  ['named-sensor', 'type', /^GSI/, /^Satellite_Sensor$/],
  ['named-sensor', 'instrument', /^(GSI|JEDI|Obsmon)/, /^(Satellite_Sensor$|the attribute |obname)/],
  ['ioda', 'variable', /^JEDI/, /within each group/],
  ['nemo', 'variable', /^NEMO/, /before _OBS/],
  ['dart', 'type', /DART/, /^(kind|type)$/],
  ['varno', 'variable', /^ODB/, /^varno\b/i],
  ['varno', 'type', /^ODB/, /^varno\b/i],
  ['odb-parts', 'instrument', /^ODB/, / and /],
  ...(['obstype', 'codetype', 'sensor', 'reportype'] as const).flatMap((column) =>
    (['type', 'instrument'] as const).map(
      (role) => [column, role, /^ODB/, RegExp(`^${column}\\b`, 'i')] as const,
    ),
  ),
] as const;

export type Scheme = (typeof SCHEMES)[number][0];

export interface Naming extends Partial<Record<CodedRole, Scheme>> {
  level: ShownLevel;
}

const schemeOf = (role: CodedRole, { format, origins }: Omit<Reading, 'cycleTimes'>) =>
  SCHEMES.find(
    ([, own, formats, sources]) =>
      own === role && formats.test(format) && sources.test(origins?.[role].source ?? ''),
  )?.[0];

/** A role has a table only if every file that has the role follows it: a CSV's type 120 may be anything. */
export function namingOf({ readings, level }: Pick<Inventory, 'readings' | 'level'>): Naming {
  const all = [...readings.values()].map(({ reading }) => reading);
  const naming: Naming = { level: shownLevel(level) };
  for (const role of CODED_ROLES) {
    const having = all.filter(({ origins = {} }) => role in origins);
    const schemes = new Set(having.map((reading) => schemeOf(role, reading)));
    // GSI's conventional types are numbers and its sensors are words, so the two cannot be confused.
    if (schemes.has('prepbufr')) schemes.delete('named-sensor');
    if (schemes.size === 1) [naming[role]] = schemes;
  }
  return naming;
}
