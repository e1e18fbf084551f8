/** Groups of observations as users name them: "radiosonde temperature (120), 850–700 hPa". */
import type { Label } from '../../data/observations/observations';
import { formatNumber } from '../../numerics/wording';
import type { GroupLabel } from '../groups';
import { formatRange, levelName } from './levels';
import type { Naming, Scheme } from './naming';
import { spellDartType, spellInstrument, spellIodaVariable } from './spelling';
import { GSI_VARIABLES, NEMO_VARIABLES, ODB_CODES, REPORT_TYPES, VARNOS } from './tables';

export { namingOf, type Naming } from './naming';

export interface RoleLabel extends GroupLabel {
  role: string;
}

/** What every row is known to be, though the groups are not by it. */
export interface Implied {
  variable?: Label;
  instrument?: Label;
  /** The variable only chooses the code table, and is not named. */
  unspoken?: boolean;
}

const ROLE_WORDS = new Map([
  ['omb', 'O−B'],
  ['oma', 'O−A'],
  ['sigmaO', 'assigned σ_o'],
  ['sigmaB', 'assigned σ_b'],
  ['qc', 'QC'],
]);

export const roleName = (role: string): string => ROLE_WORDS.get(role) ?? role;

const odbName = (word: string, code: string) => ODB_CODES.get(word)?.get(code);

/** Undefined where no table has the label. */
function meaningOf(label: Label, scheme?: Scheme): string | undefined {
  const text = String(label);
  if (scheme === 'gsi') return GSI_VARIABLES.get(text);
  if (scheme === 'nemo') return NEMO_VARIABLES.get(text);
  if (scheme === 'varno') return VARNOS.get(text);
  if (scheme === 'odb-parts')
    return text
      .replace(/(\w+) (\d+),?/g, (part, word: string, code: string) => odbName(word, code) ?? part)
      .replace(/,$/, '');
  if (typeof label === 'number')
    return scheme === 'reportype' ? `report type ${label}` : scheme && odbName(scheme, text);
  if (scheme === 'ioda') return spellIodaVariable(text);
  if (scheme === 'dart') return spellDartType(text);
  return scheme === 'named-sensor' || scheme === 'prepbufr' ? spellInstrument(text) : undefined;
}

/** A label beside its role, unless it is a word that speaks for itself. */
function plainName({ role, label, range }: RoleLabel): string {
  if (label === null) return `no ${roleName(role)}`;
  if (
    typeof label === 'string' &&
    /^[a-z].{2}/i.test(label) &&
    ['variable', 'type', 'instrument'].includes(role)
  )
    return label;
  const value = typeof label === 'string' || Number.isInteger(label) ? String(label) : formatNumber(label, 6);
  return `${roleName(role)} ${range ? formatRange(range) : value}`;
}

/** What is measured and by what, and the roles which that says all of. */
function subjectOf(labels: RoleLabel[], naming: Naming, implied: Implied): [text: string, said: string[]] {
  const labelOf = (role: string) => labels.find((each) => each.role === role)?.label ?? undefined;
  const [type, channel] = [labelOf('type'), labelOf('channel')];
  const variable = labelOf('variable') ?? (type === undefined ? undefined : implied.variable);
  const instrument = labelOf('instrument') ?? (channel === undefined ? undefined : implied.instrument);
  const meaning = (role: 'variable' | 'type' | 'instrument', label?: Label) =>
    label === undefined ? undefined : meaningOf(label, naming[role]);

  const typeMeasures = naming.type === 'varno' || naming.type === 'dart';
  const [quantityRole, code] = typeMeasures ? (['type', type] as const) : (['variable', variable] as const);
  const silent = implied.unspoken && !typeMeasures && labelOf('variable') === undefined;
  const quantity = silent ? undefined : meaning(quantityRole, code);
  const reported =
    naming.type === 'prepbufr' ? REPORT_TYPES.get(String(variable))?.get(String(type)) : undefined;
  const platform = reported ?? (typeMeasures ? undefined : meaning('type', type));
  const sensor = meaning('instrument', instrument);
  const said = [quantity && quantityRole, platform && 'type', sensor && 'instrument'].filter(
    Boolean,
  ) as string[];
  // A part that has only its code reads better after the quantity.
  const coded = sensor !== undefined && /(type|sensor|satellite|instrument) \d/.test(sensor);
  const source = [...new Set([platform, coded ? undefined : sensor])].filter(Boolean).join(' ');
  if (
    source &&
    !coded &&
    channel !== undefined &&
    (quantity ?? 'brightness temperature') === 'brightness temperature'
  )
    return [`${source} channel ${channel}`, [...said, 'channel']];
  const shownCode = reported ? type : quantity && naming[quantityRole] === 'varno' ? code : undefined;
  const words = [source, quantity, shownCode !== undefined && `(${shownCode})`].filter(Boolean).join(' ');
  return [[words, coded && sensor].filter(Boolean).join(', '), said];
}

/** An unknown code keeps its role and its number, as in "type 123". No labels give an empty name. */
export function groupName(labels: RoleLabel[], naming: Naming, implied: Implied = {}): string {
  const [subject, said] = subjectOf(labels, naming, implied);
  const others = labels
    .filter(({ role }) => !said.includes(role))
    .map((each) => (each.role === 'level' ? levelName(each, naming.level) : plainName(each)));
  return [...new Set([subject, ...others])].filter(Boolean).join(', ');
}

/** The names of several groups. Those that would be alike keep their codes, so that each can be told apart. */
export function groupNames(groups: RoleLabel[][], naming: Naming, implied?: Implied): string[] {
  const names = groups.map((labels) => groupName(labels, naming, implied));
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  const raw = (labels: RoleLabel[]) =>
    labels.map(({ role, label }) => `${role} ${label ?? 'none'}`).join(', ');
  return names.map((name, i) => (counts.get(name) === 1 ? name : raw(groups[i])));
}
