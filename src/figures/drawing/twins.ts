/** Series of a baseline. Each is named after its twin, with the baseline's name in brackets. */

interface Named {
  label: string;
  faint?: boolean;
}

/** The present series that a faint one stands behind. */
export function twinOf<T extends Named>(series: Named, all: T[]): T | undefined {
  if (!series.faint) return undefined;
  const twins = all.filter(({ label, faint }) => !faint && series.label.startsWith(`${label} (`));
  return twins.sort((a, b) => b.label.length - a.label.length).at(0);
}

/** The entry of the legend that stands for a series. Those with twins share one: the baseline's name. */
export function keyOf(series: Named, all: Named[]): string {
  const twin = twinOf(series, all);
  return twin ? series.label.slice(twin.label.length + 2, -1) : series.label;
}

/** The labels of the series that go when these entries of the legend are turned off. */
export function hiddenBy(keys: string[], all: Named[]): string[] {
  const isOff = (series?: Named) => series !== undefined && keys.includes(keyOf(series, all));
  return all.filter((series) => isOff(series) || isOff(twinOf(series, all))).map(({ label }) => label);
}
