/** Finds the mask that belongs to a field, and hides what it marks. */
import { indices } from '../../numerics/vectors';
import { formatPercent } from '../../numerics/wording';
import type { DataFile } from '../data-file';
import type { Dataset, Variable } from '../netcdf';
import { caution, note, type Warning } from '../warning';
import { axisOf } from './axes';
import {
  holds,
  isOfAir,
  isOfSea,
  isOfSoil,
  isOftenZero,
  lowAndHigh,
  maskSigns,
  sidesOfValue,
  type Side,
} from './mask-signs';
import type { Cutout } from './region';
import { refusal, type NamedMask } from './request';
import { readSamples, viewOf } from './slabs';
import { findVariable, numericVariables } from './variables';

export interface Mask {
  file: DataFile;
  name: string;
  hidden: Side;
  warning?: Warning;
}

/** A field in an open file. `order` lists its dimensions as samples, rows, columns. */
export interface Field {
  dataset: Dataset;
  variable: Variable;
  order: number[];
  /** How many of them are horizontal. */
  sides: number;
}

/** A sample's indices, and its values inside the window. */
export interface Probe {
  sample: number[];
  values: Float64Array;
}

/**
 * For each dimension of the mask, its place in the field's order, or −1 for its first entry. Undefined if the mask
 * is not on the field's grid. NEMO's masks call depth "z" and its fields "deptht", so levels go by their number.
 * @param loosely The last dimensions may be the horizontal ones under other names.
 */
function placesOf(mask: Variable, home: Dataset, field: Field, loosely: boolean): number[] | undefined {
  const { dataset, variable, order, sides } = field;
  const [names, lengths] = [order.map((d) => variable.dimensions[d]), order.map((d) => variable.shape[d])];
  const horizontal = indices(sides, order.length - sides);
  const renamed = loosely && !horizontal.every((place) => mask.dimensions.includes(names[place]));
  const inFileOrder = horizontal.toSorted((a, b) => order[a] - order[b]);
  const level = names.findIndex((name) => axisOf(dataset, name) === 'vertical');
  const places = mask.dimensions.map((name, d) => {
    if (renamed && d >= mask.shape.length - sides) return inFileOrder[d - mask.shape.length + sides];
    const axis = axisOf(home, name);
    if (axis === 'time' && (home !== dataset || mask.shape[d] === 1)) return -1;
    if (names.includes(name)) return names.indexOf(name);
    return mask.shape[d] === 1 ? -1 : axis === 'vertical' ? level : NaN;
  });
  const fits = places.every((place, d) => place < 0 || lengths[place] === mask.shape[d]);
  return fits && horizontal.every((place) => places.includes(place)) ? places : undefined;
}

function maskAt(mask: Variable, places: number[], { order }: Field, sample: number[], window: Cutout) {
  const [values] = readSamples(viewOf(mask, places, order.length), [sample], window);
  return values;
}

/** One value at fewer points than this may be chance, as at a lone lake. */
const FEWEST_POINTS = 9;

/** The least and the greatest of a field on one side of a mask, and at how many points it has a value. */
function spanOn(side: Side, probes: Probe[], marks: Float64Array[]) {
  let [low, high, count] = [Infinity, -Infinity, 0];
  for (const [k, { values }] of probes.entries()) {
    for (let i = 0; i < values.length; i++) {
      if (Number.isNaN(values[i]) || !holds(side, marks[k][i])) continue;
      low = Math.min(low, values[i]);
      high = Math.max(high, values[i]);
      count++;
    }
  }
  return { low, high, points: count / probes.length };
}

/**
 * The side on which the field holds a stand-in, while it varies on the other. That is 0, or any one value for
 * what only the sea or the soil has: the sea's one albedo is a true value.
 */
function idleSide(
  variable: Variable,
  sides: Side[],
  probes: Probe[],
  marks: Float64Array[],
): Side | undefined {
  const spans = sides.map((side) => spanOn(side, probes, marks));
  if (!spans.some(({ low, high }) => low < high)) return undefined;
  const enough = Math.min(FEWEST_POINTS, probes[0].values.length / 3);
  const oneSided = isOfSea(variable) || isOfSoil(variable);
  return sides.find((_, k) => {
    const { low, high, points } = spans[k];
    return low === high && points >= enough && (low === 0 || oneSided);
  });
}

/** At how many points a side of a mask and the field's own zeros and gaps agree. */
const agreement = (side: Side, { values }: Probe, marks: Float64Array) =>
  values.reduce((count, value, i) => count + Number(holds(side, marks[i]) === !value), 0);

/**
 * An ocean model's mask applies to all but the air above it, and a mask by CF to what is of the sea. Any other
 * applies only where the field shows that it has no values on one side.
 * @param probesOf Reads the field's first and last sample.
 */
export function findMask(field: Field, window: Cutout, probesOf: () => Probe[]): Mask | undefined {
  const { dataset, variable } = field;
  const air = isOfAir(variable);
  if ((air && isOftenZero(variable)) || maskSigns(variable)) return undefined;
  const found = numericVariables(dataset).flatMap((mask) => {
    const signs = mask.shape.length >= field.sides ? maskSigns(mask) : undefined;
    const places = signs && placesOf(mask, dataset, field, false);
    if (!signs || !places) return [];
    const probes = probesOf();
    const marks = probes.map(({ sample }) => maskAt(mask, places, field, sample, window));
    const due = !air && (signs.kind === 'ocean model' || (signs.kind === 'declared' && isOfSea(variable)));
    const idle = idleSide(variable, signs.sides, probes, marks);
    // No sea ice in summer is a value, although it is the same all over the sea.
    const [land] = signs.sides;
    const hidden = (idle === land || !isOftenZero(variable) ? idle : undefined) ?? (due ? land : undefined);
    if (!hidden) return [];
    const text =
      `Points where "${mask.name}" ${hidden.words} count as missing. "${variable.name}" has one value at all of them. ` +
      'To keep them, add "mask": false beside "variable".';
    const warning = due && hidden === land ? undefined : note('mask-inferred', text);
    // NEMO's four masks lie on the same dimensions, and only the values tell which is the field's.
    const merit =
      agreement(hidden, probes[0], marks[0]) + mask.shape.length / 10 + Number(/^t/.test(mask.name)) / 100;
    return [{ file: dataset.file, name: mask.name, hidden, warning, merit }];
  });
  return found.sort((a, b) => b.merit - a.merit).at(0);
}

function fitted(home: Dataset, name: string, field: Field, at: string) {
  const mask = findVariable(home, name, at);
  const places = placesOf(mask, home, field, true);
  if (places) return { mask, places };
  const shapeOf = ({ dimensions, shape }: Variable) =>
    dimensions.map((each, d) => `${each} = ${shape[d]}`).join(', ');
  const cause = `The mask "${name}" lies on (${shapeOf(mask)}), but "${field.variable.name}" on (${shapeOf(field.variable)}).`;
  throw refusal(at, cause, "Name a mask on the variable's own grid.", home.file.name);
}

/** The mask that the user names, in the file `home`. */
export function namedMask(
  wanted: string | NamedMask,
  home: Dataset,
  field: Field,
  window: Cutout,
  probes: Probe[],
): Mask {
  const { variable: name, keep } =
    typeof wanted === 'string' ? { variable: wanted, keep: undefined } : wanted;
  const { mask, places } = fitted(home, name, field, typeof wanted === 'string' ? 'mask' : 'mask.variable');
  if (keep !== undefined) return { file: home.file, name, hidden: sidesOfValue(keep)[1] };
  const sides = maskSigns(mask)?.sides ?? lowAndHigh(mask);
  const marks = probes.map(({ sample }) => maskAt(mask, places, field, sample, window));
  return { file: home.file, name, hidden: idleSide(field.variable, sides, probes, marks) ?? sides[0] };
}

/** Blanks a sample's hidden points. Each level of the mask is read once, unless the mask changes with time. */
export function masking({ name, hidden }: Mask, home: Dataset, field: Field, window: Cutout) {
  const { mask, places } = fitted(home, name, field, 'mask');
  const timed = places.some((place, d) => place >= 0 && axisOf(home, mask.dimensions[d]) === 'time');
  const known = new Map<string, Uint8Array>();
  return (values: Float64Array, sample: number[]) => {
    const key = sample.filter((_, place) => places.includes(place)).join();
    let marks = known.get(key);
    if (!marks) {
      const read = maskAt(mask, places, field, sample, window);
      marks = new Uint8Array(read.length);
      for (let i = 0; i < read.length; i++) if (holds(hidden, read[i])) marks[i] = 1;
      if (!timed) known.set(key, marks);
    }
    for (let i = 0; i < values.length; i++) if (marks[i]) values[i] = NaN;
  };
}

/** Zeros on less of the grid than this are let pass. */
const WIDE = 0.02;

/** The share of a map's values that are 0 in every probe, as are their neighbours to the right and below. */
export function shareOfZeros(probes: Float64Array[], columns: number): number {
  const [first] = probes;
  const zero = (i: number) => first[i] === 0 && probes.every((values) => values[i] === 0);
  let [present, zeros, inner] = [0, 0, 0];
  for (let i = 0; i < first.length; i++) {
    if (!Number.isNaN(first[i])) present++;
    if (!zero(i)) continue;
    zeros++;
    if (zero(i + 1) && zero(first.length > columns ? i + columns : i + 2)) inner++;
  }
  return inner >= Math.max(2, WIDE * present) ? zeros / present : 0;
}

export function zeroWarning(variable: Variable, share: number): Warning {
  const text =
    `"${variable.name}" is exactly 0 over wide areas, at ${formatPercent(share)} of its points. These were read ` +
    'as values. If they are land or gaps, name a "mask" or add "missing": [0] beside "variable".';
  return (isOftenZero(variable) ? note : caution)('wide-zeros', text);
}
