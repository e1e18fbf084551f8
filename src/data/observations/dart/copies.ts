/** Which copy or QC value of an observation sequence serves each role. */
import { DataError } from '../../data-file';
import { quoteList, suggest } from '../../suggest';
import { ROLES, type ReadOptions, type Role } from '../observations';
import type { Header } from './sequence';

/** Every record has these apart from its copies. `level` names a coordinate, not a copy. */
const FIXED_ROLES: readonly Role[] = ['time', 'latitude', 'longitude', 'x', 'y'];

/** Places among a record's copies and QC values. */
export interface Copies {
  names: string[];
  wanted: Uint8Array;
  roles: Partial<Record<Role, number>>;
  extra: Record<string, number>;
  /** DART's own verdict, whichever value has the role `qc`. */
  verdict?: number;
}

/** DART pads the number of a member with blanks. */
const tidy = (name: string) => name.trim().replace(/\s+/g, ' ');
export const plain = (name: string) => tidy(name.toLowerCase().replaceAll('_', ' '));

function ownRoles({ copies, qcs }: Header): Copies['roles'] {
  const names = copies.map(plain);
  const exact = names.findIndex((name) => /^observations?$/.test(name));
  const qc = qcs.map(plain).indexOf('dart quality control');
  const places = {
    // Converters add their source, as in "NCEP BUFR observation".
    observation: exact >= 0 ? exact : names.findIndex((name) => name.includes('observation')),
    background: names.indexOf('prior ensemble mean'),
    analysis: names.indexOf('posterior ensemble mean'),
    sigmaB: names.indexOf('prior ensemble spread'),
    truth: names.indexOf('truth'),
    qc: qc < 0 ? qc : copies.length + qc,
  };
  return Object.fromEntries(Object.entries(places).filter(([, place]) => place >= 0));
}

export const hasDepartures = (roles: Copies['roles']) =>
  roles.omb !== undefined || (roles.background !== undefined && roles.observation !== undefined);

function requireDeparture(roles: Copies['roles'], { copies }: Header, file: string): void {
  if (hasDepartures(roles)) return;
  const found = copies.length > 0 ? `it has ${quoteList(copies.slice(0, 6), 'and')}` : 'it has no copies';
  if (roles.background === undefined) {
    const fix = copies.some((name) => /prior/i.test(name))
      ? 'Name the copy to use, as "background" in "columns".'
      : 'Use the obs_seq.final that filter writes, not its input.';
    throw new DataError(file, `There is no "prior ensemble mean" copy, so no O−B; ${found}.`, fix);
  }
  const fix = 'Name the copy of the observed values, as "observation" in "columns".';
  throw new DataError(file, `There is no "observation" copy; ${found}.`, fix);
}

export function findCopies(
  header: Header,
  { columns = {}, extra = {}, placesOnly }: ReadOptions,
  file: string,
): Copies {
  const names = [...header.copies, ...header.qcs].map(tidy);
  const find = (name: string, field: string) => {
    const place = names.includes(name) ? names.indexOf(name) : names.map(plain).indexOf(plain(name));
    if (place >= 0) return place;
    const { fix, replacement } = suggest(name, names);
    const cause = `There is no copy or QC value ${quoteList([name])}.`;
    throw new DataError(file, cause, fix, { field, replacement });
  };
  const roles = ownRoles(header);
  const verdict = roles.qc;
  for (const role of ROLES) {
    const [name, field] = [columns[role], `columns.${role}`];
    if (name === undefined || role === 'level') continue;
    if (FIXED_ROLES.includes(role)) {
      const cause = `In a DART file, ${role} comes from each record's own time and location, and not from a copy.`;
      throw new DataError(file, cause, `Remove "${role}" from "columns".`, { field });
    }
    roles[role] = find(name, field);
  }
  if (!placesOnly) requireDeparture(roles, header, file);
  const further = Object.entries(extra).map(([key, name]) => [key, find(name, `extra.${key}`)] as const);
  const wanted = new Uint8Array(names.length);
  for (const place of [verdict, ...Object.values(roles), ...further.map(([, each]) => each)])
    if (place !== undefined) wanted[place] = 1;
  return { names, wanted, roles, extra: Object.fromEntries(further), verdict };
}
