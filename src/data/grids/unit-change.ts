/** Brings the values of one file, or of one run, into the unit of another. */
import { changesValues, conversion, type Conversion } from '../units';
import { caution, type Warning } from '../warning';
import { refusal } from './request';

interface Measured {
  /** The file, as messages name it. */
  name: string;
  unit?: string;
}

export function convert(values: Float64Array, { factor, offset }: Conversion): void {
  for (let i = 0; i < values.length; i++) values[i] = values[i] * factor + offset;
}

/** Undefined if the values stay as they are. Refuses units that cannot be converted. */
export function changeOfUnit(
  first: Measured,
  other: Measured,
): (Conversion & { warning: Warning }) | undefined {
  if (first.unit === other.unit) return undefined;
  const change = first.unit && other.unit && conversion(other.unit, first.unit);
  if (!change) {
    const [here, there] = [other, first].map(({ unit }) => unit ?? 'not given');
    const cause = `The files do not match: the unit is ${here} here, but ${there} in ${first.name}.`;
    throw refusal('files', cause, 'Give files that agree, or run one experiment for each.', other.name);
  }
  if (!changesValues(change)) return undefined;
  const text = `Values in ${other.unit} were converted to ${first.unit}. That is the unit of ${first.name}.`;
  const files = { names: [other.name], count: 1 };
  return { ...change, warning: { ...caution('units-converted', text, other.unit), files } };
}
