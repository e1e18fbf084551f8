import { formatQuantity } from '../../../numerics/units';

/** Writes a value in the unit of the departures. */
export type Show = (value: number) => string;

export const showIn =
  (unit?: string): Show =>
  (value) =>
    formatQuantity(value, unit);
