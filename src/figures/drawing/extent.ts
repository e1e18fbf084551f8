import type { Axis, Figure, LinesFigure, MapFigure, Sample, Series } from '../figure';

export type Range = [low: number, high: number];
export type Dimension = 'x' | 'y';
export type Ranges = Record<Dimension, Range>;

export const isDots = (figure: Figure): boolean => figure.type === 'bars' && figure.style === 'dots';

/** Its values run across, against a level such as pressure or depth. */
export const isProfile = ({ y, series, countsAlong }: LinesFigure): boolean =>
  countsAlong === 'y' || (y.reversed ?? false) || series.some(({ xBand, band }) => xBand && !band);

/** The least and greatest value; on a log axis, of those that are positive. */
export function extentOf(lists: readonly (readonly Sample[])[], log = false): Range | undefined {
  let [low, high] = [Infinity, -Infinity];
  for (const list of lists) {
    for (const value of list) {
      if (value === null || (log && value <= 0)) continue;
      if (value < low) low = value;
      if (value > high) high = value;
    }
  }
  return low <= high ? [low, high] : undefined;
}

/** The boundaries of cells, half-way between their centres; by ratio on a log axis. */
export function cellEdges(centres: readonly number[], log = false): number[] {
  if (log && centres.every((centre) => centre > 0)) return cellEdges(centres.map(Math.log)).map(Math.exp);
  if (centres.length < 2) return centres.flatMap((centre) => [centre - 0.5, centre + 0.5]);
  const inner = centres.slice(1).map((centre, i) => (centre + centres[i]) / 2);
  return [2 * centres[0] - inner[0], ...inner, 2 * centres[inner.length] - inner[inner.length - 1]];
}

/** The cell that holds a value, or −1. The edges may rise or fall. */
export function cellAt(edges: readonly number[], value: number): number {
  let [low, high] = [0, edges.length - 1];
  const sign = Math.sign(edges[high] - edges[0]);
  if (!(sign * (value - edges[0]) >= 0 && sign * (edges[high] - value) >= 0)) return -1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (sign * (value - edges[middle]) >= 0) low = middle;
    else high = middle;
  }
  return low;
}

const bandValues = (band: Series['band']) => (band ? [band.low, band.high] : []);

function curveValues({ x, y, band, xBand, style }: Series, dimension: Dimension): Sample[][] {
  return dimension === 'x'
    ? [x, ...bandValues(xBand)]
    : [y, ...bandValues(band), style === 'area' ? [0] : []];
}

interface RangeOptions {
  log?: boolean;
  /** The labels of series that are left out. */
  hidden?: readonly string[];
}

/** Every coordinate that the view should take in. */
export function axisValues(figure: Figure, dimension: Dimension, options: RangeOptions = {}): Sample[][] {
  const shown = <T extends { label: string }>(list: T[] = []) =>
    list.filter(({ label }) => !options.hidden?.includes(label));
  const curves = (list?: Series[]) => shown(list).flatMap((each) => curveValues(each, dimension));
  const rules = 'rules' in figure ? (figure.rules ?? []) : [];
  const ruled = rules.filter(({ axis }) => axis === dimension).map(({ value }) => value);
  switch (figure.type) {
    case 'lines':
      return [...curves(figure.series), ruled, (figure.markers ?? []).map((marker) => marker[dimension])];
    case 'bars':
      if (dimension === 'x') return [[-0.5, figure.categories.length - 0.5]];
      return [
        isDots(figure) ? [] : [0],
        ruled,
        ...shown(figure.series).flatMap(({ values, band }) => [values, ...bandValues(band)]),
      ];
    case 'histogram':
      if (dimension === 'x') return [figure.edges, ruled];
      return [[0], ruled, ...shown(figure.series).map(({ counts }) => counts), ...curves(figure.curves)];
    case 'heatmap':
      return [cellEdges(figure.cells[dimension], options.log)];
    case 'map':
      return [cellEdges(figure.cells?.[dimension] ?? []), figure.points?.[dimension] ?? []];
  }
}

/** Cells and joined curves fill their axis; anything else needs room at its ends. */
function margin(figure: Figure, dimension: Dimension): number {
  if ('colour' in figure) return 0;
  if (dimension === 'y') return 0.06;
  if (figure.type === 'histogram' && figure.rules?.length) return 0.02;
  if (figure.type !== 'lines') return 0;
  const dotted = figure.series.some(({ style }) => style === 'points' || style === 'line-points');
  if (isProfile(figure)) return 0.04;
  return dotted || figure.markers?.length || figure.rules?.some(({ axis }) => axis === 'x') ? 0.03 : 0;
}

/** A range narrower than this, for its size, is rounding error. */
export const FINEST_SPAN = 1e-11;

function widen([low, high]: Range, share: number, log: boolean): Range {
  const flat = high - low <= FINEST_SPAN * Math.abs(high);
  if (log) {
    const ratio = flat ? 2 : Math.exp(share * (Math.log(high) - Math.log(low)));
    return [Math.max(low / ratio, Number.MIN_VALUE), high * ratio];
  }
  const spare = flat ? Math.abs(high) / 10 || 1 : share * (high - low);
  return [low === 0 && !flat ? 0 : low - spare, high + spare];
}

/** A map's points or centres, and a share of their longer side all round, as far as the globe goes. */
export function mapRanges({ cells, points, geographic }: MapFigure, share: number): Ranges {
  const [[west, east], [south, north]] = (['x', 'y'] as const).map(
    (d) => extentOf([cells?.[d] ?? [], points?.[d] ?? []]) ?? [0, 0],
  );
  const spare = share * (Math.max(east - west, north - south) || 1);
  if (!geographic) return { x: [west - spare, east + spare], y: [south - spare, north + spare] };
  const sideways = Math.max(0, Math.min(spare, (360 - east + west) / 2));
  return {
    x: [west - sideways, east + sideways],
    y: [Math.max(-90, south - spare), Math.min(90, north + spare)],
  };
}

/** The range that an axis shows before any zoom. */
export function axisRange(figure: Figure, dimension: Dimension, options: RangeOptions = {}): Range {
  const { log = false } = options;
  const axis: Axis = figure[dimension];
  const padded = figure.type === 'map' && !figure.cells ? [mapRanges(figure, 0.04)[dimension]] : [];
  const data =
    extentOf([...axisValues(figure, dimension, options), ...padded], log) ?? (log ? [1, 10] : [0, 1]);
  const [low, high] = widen(data, margin(figure, dimension), log);
  const usable = (limit?: number) => (limit !== undefined && (!log || limit > 0) ? limit : undefined);
  const range: Range = [usable(axis.min) ?? low, usable(axis.max) ?? high];
  return range[0] < range[1] ? range : [low, high];
}
