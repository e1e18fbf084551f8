interface LongitudeWindow {
  /** `west` is in [−180, 180); `east` runs on past 180° when the window crosses the date line. */
  west: number;
  east: number;
  /** The same meridian, numbered so that it lies in the window. */
  unwrap: (longitude: number) => number;
}

/** The same meridian in [start, start + 360). One that is there already keeps every digit. */
const from = (start: number, longitude: number) => longitude - 360 * Math.floor((longitude - start) / 360);

/** A set with no wider gap than this goes round the globe, and is best cut at the date line. */
const GLOBAL_GAP = 10;

/** The narrowest span that holds all the longitudes. NaN is ignored. */
export function longitudeWindow(longitudes: ArrayLike<number>): LongitudeWindow {
  const sorted = Float64Array.from(longitudes)
    .filter(Number.isFinite)
    .map((longitude) => from(-180, longitude))
    .sort();
  let [west, east] = sorted.length > 0 ? [sorted[0], sorted[sorted.length - 1]] : [-180, 180];
  let widest = Math.max(west + 360 - east, GLOBAL_GAP);
  for (let i = 1; i < sorted.length; i++) {
    const gap = sorted[i] - sorted[i - 1];
    if (gap > widest) [widest, west, east] = [gap, sorted[i], sorted[i - 1] + 360];
  }
  const cut = (west + east) / 2 - 180;
  return { west, east, unwrap: (longitude) => from(cut, longitude) };
}
