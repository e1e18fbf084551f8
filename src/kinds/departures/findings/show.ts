import { formatNumber } from '../../../numerics/wording';

/** Writes a value in the unit of the departures. */
export type Show = (value: number) => string;

export const showIn =
  (unit?: string): Show =>
  (value) =>
    `${formatNumber(value)}${unit ? ` ${unit}` : ''}`;
