/** Brings one file's columns to the conventions. The file is shared, so a column that changes is copied. */
import { LabelColumn } from '../data/observations/columns';
import type { NumberRole, Observations } from '../data/observations/observations';
import { ABSOLUTE_ROLES, changesValues, conversion, DIFFERENCE_ROLES, type Conversion } from '../data/units';
import { caution, note, warningsAmong } from '../data/warning';
import { targetUnit, type Conventions } from './conventions';
import { eastOf } from './filter-rows';
import { quantitiesOf, quantityAt, type FileTraits } from './traits';

/** Degrees. Rounding to this makes 359.29 the very number that −0.71 is. */
const FINEST_LONGITUDE = 1e-10;

/** From −180 up to 180. */
export function withCommonLongitudes(data: Observations): Observations {
  const { longitude } = data.numbers;
  const isCommon = (east: number) => !(east < -180 || east >= 180);
  if (!longitude || longitude.every(isCommon)) return data;
  const scale = Math.round(1 / FINEST_LONGITUDE);
  const common = longitude.map((east) =>
    isCommon(east) ? east : Math.round((eastOf(east, -180) - 180) * scale) / scale,
  );
  return { ...data, numbers: { ...data.numbers, longitude: common } };
}

const convertedWarning = (what: string, from: string, to: string) =>
  caution(
    'converted-units',
    `${what} are in ${from}, and were converted to ${to}. That is the unit of the first rows read.`,
    `${what} ${from}`,
  );

/** Of a file's two vertical coordinates, that which the other files have. */
export function withSuitedLevels(data: Observations, { levelUnit }: Conventions): Observations {
  const { otherLevel, numbers, origins, warnings } = data;
  if (!otherLevel) return data;
  const { level, values, source } = otherLevel;
  if (level.unit && levelUnit && conversion(level.unit, levelUnit))
    return {
      ...data,
      level,
      numbers: { ...numbers, level: values },
      origins: { ...origins, level: { source, unit: level.unit } },
    };
  const text = `The levels are by ${origins?.level.source}, in ${data.level?.unit}. For ${level.unit}, name "${source}" as "level" in "columns".`;
  return { ...data, warnings: [...warnings, note('two-vertical-coordinates', text)] };
}

export function withCommonLevels(data: Observations, { levelUnit }: Conventions): Observations {
  const { level, numbers } = data;
  const change =
    level?.unit && levelUnit && level.unit !== levelUnit ? conversion(level.unit, levelUnit) : undefined;
  if (!level?.unit || !levelUnit || !change) return data;
  // Equal levels must be equal numbers, or they would make two groups.
  const levels = numbers.level?.map((value) =>
    Number((value * change.factor + change.offset).toPrecision(14)),
  );
  const warnings = warningsAmong(
    ...data.warnings,
    changesValues(change) && convertedWarning('The levels', level.unit, levelUnit),
  );
  return { ...data, level: { ...level, unit: levelUnit }, numbers: { ...numbers, level: levels }, warnings };
}

interface Change extends Conversion {
  unit: string;
}

export function withCommonUnits(
  data: Observations,
  traits: FileTraits,
  conventions: Conventions,
): Observations {
  const changes = new Map<string, Map<string, Change>>();
  const warnings = [...data.warnings];
  let differs = false;
  for (const [quantity, units] of traits.units) {
    const own = new Map<string, Change>();
    changes.set(quantity, own);
    for (const from of units) {
      const unit = targetUnit(conventions, quantity, from);
      const change = { factor: 1, offset: 0, ...conversion(from, unit), unit };
      own.set(from, change);
      differs ||= unit !== from;
      if (changesValues(change))
        warnings.push(convertedWarning(quantity ? `The values of ${quantity}` : 'The values', from, unit));
    }
  }
  if (!differs) return data;
  const [quantities, { rowUnits }] = [quantitiesOf(data), data];
  const ofRows = Array.from({ length: data.count }, (_, row) =>
    changes.get(quantityAt(quantities, row))?.get(String(rowUnits?.names[rowUnits.codes[row]] ?? data.unit)),
  );
  const numbers = { ...data.numbers };
  const convert = (role: NumberRole, apply: (value: number, change: Change) => number) => {
    const column = numbers[role];
    if (column) numbers[role] = column.map((value, row) => (ofRows[row] ? apply(value, ofRows[row]) : value));
  };
  for (const role of ABSOLUTE_ROLES) convert(role, (value, { factor, offset }) => value * factor + offset);
  for (const role of DIFFERENCE_ROLES) convert(role, (value, { factor }) => value * factor);
  const units = new LabelColumn();
  for (const change of ofRows) units.push(change?.unit);
  const labels = units.finish();
  const single = labels.names.length === 1 && !labels.codes.includes(-1);
  return {
    ...data,
    numbers,
    warnings,
    unit: single ? String(labels.names[0]) : undefined,
    rowUnits: single ? undefined : labels,
  };
}
