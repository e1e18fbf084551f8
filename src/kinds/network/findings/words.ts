/** The phrases that sentences, captions and tables share. */
import { formatList, formatNumber, formatPercent } from '../../../numerics/wording';
import { AS_GOOD, type Method } from '../../../science/network/comparison';
import { isWhite } from '../../../science/network/covariances';
import type { Stated } from '../compute';
import type { Network, Places } from '../compute/places';

export const CONDITION = 'If the errors are as stated';

export const km = (distance: number) => `${formatNumber(distance)} km`;

interface Use {
  method: Method;
  distance: number;
  inflation: number;
}

function partsOf({ method, distance, inflation }: Use): string[] {
  return [
    distance > 0 && (method === 'thin' ? `thinning to ${km(distance)}` : `superobs of ${km(distance)}`),
    inflation !== 1 && `an inflation of ${formatNumber(inflation)}`,
  ].filter((part) => part !== false);
}

/** "thinning to 20 km and an inflation of 1.42". */
export const describeRemedy = (use: Use) => formatList(partsOf(use)) || 'a plain diagonal R';

export const describeStated = (stated: Stated) =>
  isWhite(stated.observations)
    ? describeRemedy(stated)
    : formatList(['the assumed correlated R', ...partsOf(stated)]);

export const SAME = 'the same as';

/** "12% less than", to be followed by what it is set against. */
export function against(rms: number, other: number): string {
  if (Math.abs(rms - other) <= AS_GOOD * other) return SAME;
  if (other < 1e-6 * rms) return 'more than';
  if (rms > 2 * other) return `${formatNumber(rms / other, 2)} times as much as`;
  return `${formatPercent(Math.abs(rms / other - 1))} ${rms < other ? 'less' : 'more'} than`;
}

/** "the 1500 places within 320 km of 47.1°N 120°W". */
export function describePart({ count, around, geographic }: Places): string {
  const places = `the ${formatNumber(count)} places`;
  if (!around) return places;
  const { x, y, radius } = around;
  const east = x - 360 * Math.round(x / 360);
  const degrees = (value: number, sides: string) =>
    `${Math.abs(value).toFixed(2)}°${sides[Number(value < 0)]}`;
  const centre = geographic
    ? `${degrees(y, 'NS')} ${degrees(east, 'EW')}`
    : `(${formatNumber(x, 4)}, ${formatNumber(y, 4)})`;
  return `${places} within ${km(radius)} of ${centre}`;
}

export const comparesPart = ({ compared, analysed }: Network) => compared.count < analysed.count;

/** For a caption: a sentence on where the comparison was made, if not everywhere. */
export const partNote = (network: Network) =>
  comparesPart(network) ? ` On ${describePart(network.compared)}.` : '';
