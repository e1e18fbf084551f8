/** ODB's code tables for `varno` and `vertco_type`. */
import { MODEL_LEVEL, PRESSURE } from '../../vertical';
import type { VerticalKind } from './verticals';

const BRIGHTNESS_TEMPERATURES = [119, 193, 194, 248, 249, 250, 267, 274, 275];
export const RADIANCES = new Set([...BRIGHTNESS_TEMPERATURES, 120, 233]);

/** Ozone, and the reactive and greenhouse gases. */
export const RETRIEVED_LAYERS = new Set([206, 181, 182, 183, 184, 185, 186, 188, 189]);

/** Relative humidity is left out, since nothing says whether it is a fraction or a percentage. */
const VARNOS_BY_UNIT = {
  K: [2, 11, 12, 39, 40, 56, 59, 225, 231, ...BRIGHTNESS_TEMPERATURES],
  'm/s': [3, 4, 41, 42, 112, 124, 125, 127, 187, 195, 221, 242, 243, 259, 261],
  'm²/s²': [1],
  'kg/kg': [7, 226, 281],
  'kg/m²': [9, 206],
  Pa: [107, 108, 109, 110, 235],
  m: [66, 128, 156, 218, 220, 272, 273],
  degrees: [111, 126],
  rad: [162],
  PSU: [224],
};

export const UNIT_OF_VARNO = new Map(
  Object.entries(VARNOS_BY_UNIT).flatMap(([unit, varnos]) => varnos.map((varno) => [varno, unit])),
);

export const KIND_OF_VERTCO_TYPE = new Map<number, VerticalKind>([
  [1, PRESSURE],
  [2, { label: 'Geopotential height', downward: false }],
  [3, 'channel'],
  [4, 'channel'],
  [5, MODEL_LEVEL],
  [6, { label: 'Impact parameter', unit: 'm', downward: false }],
  [7, 'channel'],
  [8, 'channel'],
  [9, 'channel'],
  [10, { label: 'Depth', unit: 'm', downward: true }],
  [11, PRESSURE],
]);
