// In milliseconds, the unit of every date that is read.
export const HOUR = 3_600_000;
export const DAY = 24 * HOUR;
