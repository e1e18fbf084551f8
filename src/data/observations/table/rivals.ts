/** Columns that answer to a role and did not get it. */
import { caution, note, type Warning } from '../../warning';
import type { Role } from '../observations';
import { keyOf } from './names';
import { quoted } from './quoting';
import type { ScannedColumns } from './scan';

export interface Rival {
  role: Role;
  chosen: number;
  column: number;
}

/** The choice among these changes what is shown, but no statistic of all rows. */
const MILD: Role[] = ['level', 'station'];

/** Whether rows that are alike in `from` are alike in `to`. */
function determines(from: Float64Array, to: Float64Array): boolean {
  const found: number[] = [];
  return from.every((code, row) => (found[code] ??= to[row]) === to[row]);
}

/** Two labels agree if they part the rows alike, as a station's number and its name do. */
function agree({ role, chosen, column }: Rival, { numbers, rough, texts }: ScannedColumns, names: string[]) {
  const [own, other] = [numbers.get(chosen), rough.get(column)];
  if (own && other) return own.every((value, row) => value === other[row] || Number.isNaN(other[row]));
  const [a, b] = [chosen, column].map((each) => texts.get(each)?.codes);
  const coarser = role === 'time' && keyOf(names[column]) === 'date';
  return !a || !b || (determines(a, b) && (coarser || determines(b, a)));
}

/** At most one for each role. */
export function rivalWarnings(rivals: Rival[], scanned: ScannedColumns, names: string[]): Warning[] {
  const differing = rivals.filter((rival) => !agree(rival, scanned, names));
  const first = differing.filter(({ role }, i) => differing.findIndex((each) => each.role === role) === i);
  return first.map(({ role, chosen, column }) => {
    const [own, other] = [quoted(names[chosen]), quoted(names[column])];
    const text = `${own} and ${other} both answer to the role ${role}, and they differ. ${own} is used; to choose, name one in "columns".`;
    return (MILD.includes(role) ? note : caution)('rival-columns', text, role);
  });
}
