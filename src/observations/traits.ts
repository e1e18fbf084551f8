/** What must be known of each file before the rows of several can be taken together. Plain data. */
import type { Labels, Observations, Vertical } from '../data/observations/observations';

export type Period = [from: number, to: number];

export interface FileTraits {
  name: string;
  /** The units that each quantity has here, in the order met; none if the file does not say. A file of one unnamed quantity calls it "". */
  units: Map<string, string[]>;
  levelUnit?: string;
  /** What the levels are, if their name tells: pressures, heights or depths. */
  levelKind?: string;
  /** It has a second vertical coordinate, so the other files decide. */
  twoLevels: boolean;
  /** For a file that lies in one cycle: its analysis time if it states one, and the period of its rows. */
  cycle?: { time?: number; period?: Period };
}

const LEVEL_KINDS = [
  ['pressures', /^p$|pres|plev|hpa/i],
  ['heights', /^(?!scale).*(height|altitude)/i],
  ['depths', /depth/i],
] as const;

export const levelKindOf = (level?: Vertical) =>
  LEVEL_KINDS.find(([, name]) => name.test(level?.label ?? ''))?.[0];

/** What says which quantity a row is of. */
export const quantitiesOf = ({ labels, typeIsQuantity }: Observations): Labels | undefined =>
  labels.variable ?? (typeIsQuantity ? labels.type : undefined);

export const quantityAt = (quantities: Labels | undefined, row: number) =>
  String(quantities?.names[quantities.codes[row]] ?? '');

function unitsOf(data: Observations): FileTraits['units'] {
  const { unit, rowUnits, count } = data;
  const quantities = quantitiesOf(data);
  const names = count > 0 ? (quantities?.names ?? ['']) : [];
  const units = new Map(names.map((name) => [String(name), unit ? [unit] : []]));
  if (!rowUnits) return units;
  for (let row = 0; row < count; row++) {
    const code = rowUnits.codes[row];
    if (
      code < 0 ||
      (row > 0 && code === rowUnits.codes[row - 1] && quantities?.codes[row] === quantities?.codes[row - 1])
    )
      continue;
    const [quantity, own] = [quantityAt(quantities, row), String(rowUnits.names[code])];
    const known = units.get(quantity) ?? [];
    if (!known.includes(own)) units.set(quantity, [...known, own]);
  }
  return units;
}

export function periodOf(times: ArrayLike<number> = []): Period | undefined {
  let [from, to] = [Infinity, -Infinity];
  for (let i = 0; i < times.length; i++) {
    if (times[i] < from) from = times[i];
    if (times[i] > to) to = times[i];
  }
  return from <= to ? [from, to] : undefined;
}

/** @param timed The rows have their own cycles. */
export function traitsOf(name: string, data: Observations, timed: boolean): FileTraits {
  const time = typeof data.analysisTime === 'number' ? data.analysisTime : undefined;
  const cycle = timed || data.count === 0 ? undefined : { time, period: periodOf(data.numbers.time) };
  return {
    name,
    units: unitsOf(data),
    levelUnit: data.otherLevel ? undefined : data.level?.unit,
    levelKind: data.otherLevel ? undefined : levelKindOf(data.level),
    twoLevels: data.otherLevel !== undefined,
    cycle,
  };
}
