/** Tables of places, which the kind "network" takes without any departures. */
import type { DataFile } from '../../data/data-file';
import type { Description, Role } from '../../data/observations/observations';
import { placeRoles } from '../../observations/cycles';
import { sampleFile } from '../../observations/preview';
import { DEPARTURE_ROLES, reasonFor, type Columns } from './guess-columns';

/** Numeric columns that describe a station, and so cannot be its departures. */
const DESCRIPTIVE = /elev|altitude|height|^alt|(^|[^a-z])(id|no|nr)$|number|index|code|wmo|wban|usaf/i;

export function hasPlaces({ mapped, guessed }: Description): boolean {
  const has = (role: Role) => mapped[role] ?? guessed[role];
  return placeRoles(has).every(has);
}

/** No column of it could hold departures, so no other kind has a use for it. */
export async function holdsOnlyPlaces(file: DataFile, description: Description): Promise<boolean> {
  const known = { ...description.guessed, ...description.mapped };
  if (!hasPlaces(description) || DEPARTURE_ROLES.some((role) => known[role])) return false;
  const samples = await sampleFile(file, description.columns);
  const others = samples.filter(({ name }) => !Object.values(known).includes(name));
  return others.every(({ name, numeric }) => !numeric || DESCRIPTIVE.test(name));
}

/** The user's columns, with the guesses that hold no departures; and why each of those was guessed. */
export function placeColumns(description?: Description, chosen: Columns = {}) {
  const guesses = (Object.entries(description?.guessed ?? {}) as [Role, string][]).filter(
    ([role]) => !DEPARTURE_ROLES.includes(role) && !(role in chosen),
  );
  const columns: Columns = { ...Object.fromEntries(guesses), ...chosen };
  const reasons: Columns = Object.fromEntries(guesses.map(([role]) => [role, reasonFor(role, description)]));
  return { columns, reasons };
}
