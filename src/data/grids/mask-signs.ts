/** What a variable's name and attributes say of it as a land mask, or as a field that one may hide. */
import { numberAttributes, textAttribute, type Variable } from '../netcdf';
import { namedIn, unitsOf } from './variables';

/** The points of one side of a mask. It is plain data, so that other threads can apply it. */
export interface Side {
  test: 'equal' | 'at least' | 'bit';
  value: number;
  /** It is the points that fail the test. */
  opposite?: boolean;
  /** Follows the mask's name, as in "is 0". */
  words: string;
}

export interface MaskSigns {
  /** An ocean model's mask hides its land. Another only tells land from sea, or may be no land mask at all. */
  kind: 'ocean model' | 'declared' | 'named';
  /** The land first, if that is known, and otherwise the zeros. */
  sides: [Side, Side];
}

/** ROMS, NEMO, MOM and MITgcm. All are 0 on land. */
const OF_OCEAN_MODEL = /^(mask_(rho|u|v|psi)|[tuvf]mask(util)?|wet(_[uvc])?|mask[CWS])$/;
const ONE_ON_LAND =
  /^(land_?mask|lsm|land_?sea_?mask|sftlf|land_?frac|fr_?land|land_(binary_mask|area_fraction))$/i;
const ONE_AT_SEA = /^((sea|ocean|water)_?mask|sftof|sea_(binary_mask|area_fraction))$/i;

const ownName = ({ name }: Variable) => name.slice(name.lastIndexOf('/') + 1);

export const holds = ({ test, value, opposite = false }: Side, mark: number) =>
  (test === 'equal' ? mark === value : test === 'bit' ? (mark & value) !== 0 : mark >= value) !== opposite;

const other = (side: Side, words: string): Side => ({ ...side, opposite: true, words });

export function sidesOfValue(value: number): [Side, Side] {
  const equal: Side = { test: 'equal', value, words: `is ${value}` };
  return [equal, other(equal, `is not ${value}`)];
}

/** A fraction is split at a half. A missing value goes with the zeros. */
export function lowAndHigh(mask: Variable): [Side, Side] {
  const half = unitsOf(mask) === '%' ? 50 : 0.5;
  const high: Side = { test: 'at least', value: half, words: `is ${half} or more` };
  return [other(high, `is below ${half}`), high];
}

/** By section 3.5 of CF. ROMS leaves out `flag_values`, or writes `option_0 = "land"`. */
function flaggedSides(mask: Variable): [Side, Side] | undefined {
  const options = [0, 1].flatMap((value) => textAttribute(mask, `option_${value}`) ?? []);
  const meanings = options.length === 2 ? options : namedIn(mask, 'flag_meanings');
  const land = meanings.findIndex((meaning) => /^land$/i.test(meaning));
  if (land < 0 || !meanings.some((meaning) => /water|sea|ocean/i.test(meaning))) return undefined;
  const bit = numberAttributes(mask, 'flag_masks').at(land);
  const listed = numberAttributes(mask, 'flag_values');
  if (bit === undefined) return sidesOfValue(listed.length === meanings.length ? listed[land] : land);
  const set: Side = { test: 'bit', value: bit, words: `has the bit ${bit}` };
  return [set, other(set, `lacks the bit ${bit}`)];
}

/** Undefined if nothing suggests a land mask. */
export function maskSigns(mask: Variable): MaskSigns | undefined {
  const [name, standard] = [ownName(mask), textAttribute(mask, 'standard_name') ?? ''];
  const [low, high] = lowAndHigh(mask);
  const flagged = flaggedSides(mask);
  if (OF_OCEAN_MODEL.test(name)) return { kind: 'ocean model', sides: flagged ?? [low, high] };
  if (flagged) return { kind: 'declared', sides: flagged };
  if (standard === 'sea_binary_mask') return { kind: 'declared', sides: [low, high] };
  if (standard === 'land_binary_mask') return { kind: 'declared', sides: [high, low] };
  if (ONE_ON_LAND.test(standard) || ONE_ON_LAND.test(name)) return { kind: 'named', sides: [high, low] };
  const named = ONE_AT_SEA.test(standard) || ONE_AT_SEA.test(name) || /(^|_)(ls)?mask$/i.test(name);
  return named ? { kind: 'named', sides: [low, high] } : undefined;
}

const wordsOf = (variable: Variable) =>
  [
    ownName(variable),
    ...['standard_name', 'long_name', 'description'].map((key) => textAttribute(variable, key)),
  ]
    .join(' ')
    .replaceAll('_', ' ');

/** It has values over land and sea alike. */
export const isOfAir = (variable: Variable) =>
  /\b([tpq]?air|[uv]?wind|t2m?|[uv]10|atmosphere|precip\w*|rain\w*|cloud\w*|sea level pressure)\b/i.test(
    wordsOf(variable),
  );

export const isOfSea = (variable: Variable) =>
  /\b(sea (water|surface|ice|floor)|ocean|salinity|ss[tsh]|tos|sos|zos|thetao)\b/i.test(wordsOf(variable));

export const isOfSoil = (variable: Variable) => /\bsoil\b/i.test(wordsOf(variable));

/** Wide areas of 0 are natural in it. */
export const isOftenZero = (variable: Variable) =>
  /precip|rain|snow|cloud|\bice\b|graupel|hail|runoff|radiation|short ?wave|reflectivity|\b(tp|pr|cape)\b/i.test(
    wordsOf(variable),
  );
