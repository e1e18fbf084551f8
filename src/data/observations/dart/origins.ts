/** Where each role of a DART file comes from, for the table "What was read". */
import { ABSOLUTE_ROLES, DIFFERENCE_ROLES } from '../../units';
import { ROLES, type Observations, type Origin, type ReadOptions, type Role } from '../observations';
import { hasDepartures, type Copies } from './copies';

const VALUE_ROLES: readonly string[] = [...ABSOLUTE_ROLES, ...DIFFERENCE_ROLES];

const OWN: Partial<Record<Role, Origin>> = {
  sigmaO: { source: '√(error variance)' },
  time: { source: 'seconds and days since 1601' },
  latitude: { source: 'loc3d', unit: 'degrees' },
  longitude: { source: 'loc3d', unit: 'degrees' },
  x: { source: 'loc1d', unit: 'fraction of the domain' },
  type: { source: 'kind' },
  instrument: { source: 'mw or visir: platform, satellite and sensor' },
  channel: { source: "the type's metadata" },
  profile: { source: 'soundings or radiances of one time and place' },
};

export function originsOf({ names, roles, extra }: Copies, data: Observations): Record<string, Origin> {
  const nameOf = (role: Role) => (roles[role] === undefined ? undefined : names[roles[role]]);
  const own: typeof OWN = {
    ...OWN,
    omb: hasDepartures(roles) ? { source: `${nameOf('observation')} − ${nameOf('background')}` } : undefined,
    oma: { source: `${nameOf('observation')} − ${nameOf('analysis')}` },
    level: { source: `loc3d: ${data.level?.label.toLowerCase()}`, unit: data.level?.unit },
  };
  const valueUnit = data.unit ?? (data.rowUnits && 'by type');
  const origins: Record<string, Origin> = {};
  for (const role of new Set<Role>(['omb', 'oma', ...ROLES])) {
    const name = nameOf(role);
    const origin = name === undefined ? own[role] : { source: name };
    if (!origin || !(role in data.numbers || role in data.labels)) continue;
    const unit = VALUE_ROLES.includes(role) ? valueUnit : origin.unit;
    origins[role] = { source: origin.source, ...(unit && { unit }) };
  }
  for (const [key, place] of Object.entries(extra)) origins[key] = { source: names[place] };
  return origins;
}

export function usedRuleOf({ names, roles, verdict }: Copies, goodQc: ReadOptions['goodQc']): string {
  if (goodQc && roles.qc !== undefined) return `${names[roles.qc]} is ${goodQc.join(' or ')}.`;
  return verdict === undefined
    ? 'Every row, since there is no DART quality control.'
    : `${names[verdict]} is 0 or 2; 1 and 3 are passive.`;
}
