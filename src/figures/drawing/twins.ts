/**
 * Series that go with another, and are named after it: a baseline's, as "A (pinned)", and rings beside dots, as
 * "A, assigned".
 */

interface Named {
  label: string;
  faint?: boolean;
  hollow?: boolean;
}

/** The present series that a faint one stands behind. */
export function twinOf<T extends Named>(series: Named, all: T[]): T | undefined {
  if (!series.faint) return undefined;
  const twins = all.filter(({ label, faint }) => !faint && series.label.startsWith(`${label} (`));
  return twins.sort((a, b) => b.label.length - a.label.length).at(0);
}

/** The series that rings go with, if other rings are named in the same way, so that one entry can serve them all. */
function partnerOf(series: Named, all: Named[]): Named | undefined {
  const suffix = series.hollow && !series.faint && /, [^,]+$/.exec(series.label)?.[0];
  if (!suffix) return undefined;
  const rings = new Set(all.filter(({ hollow }) => hollow).map(({ label }) => label));
  const partners = all.filter(({ label, hollow }) => !hollow && rings.has(label + suffix));
  return partners.length > 1 ? partners.find(({ label }) => label + suffix === series.label) : undefined;
}

/** The entry of the legend that stands for a series. Those that go with others share one: the end of their names. */
export function keyOf(series: Named, all: Named[]): string {
  const [twin, partner] = [twinOf(series, all), partnerOf(series, all)];
  if (twin) return series.label.slice(twin.label.length + 2, -1);
  return partner ? series.label.slice(partner.label.length + 2) : series.label;
}

/** The labels of the series that go when these entries of the legend are turned off. */
export function hiddenBy(keys: string[], all: Named[]): string[] {
  const isOff = (series?: Named): boolean =>
    series !== undefined &&
    (keys.includes(keyOf(series, all)) || isOff(twinOf(series, all) ?? partnerOf(series, all)));
  return keys.length === 0 ? [] : all.filter(isOff).map(({ label }) => label);
}
