/** A value at each fine point, as a map; for a series, as a curve. */
import { extent, quantile } from 'd3-array';
import { COLOURS } from '../../../figures/colours';
import type { ColourScale, Figure } from '../../../figures/figure';
import { coastlines, longitudeWindow } from '../../../figures/maps';
import { thinCurve } from '../../../figures/thin';
import { tabulate } from '../../../numerics/vectors';
import type { Shape } from '../../../science/grid/blocks';
import { Patches, patchSums } from '../../../science/grid/patches';
import { FEWEST_ROWS } from '../../shared/drawing';
import type { GridErrors } from '../compute/grid/errors';

/** A curved grid's map is cut at a gap among about so many of its longitudes. */
const MOST_LONGITUDES = 2 ** 18;

export interface PointMap extends Pick<Figure, 'id' | 'title' | 'caption' | 'note' | 'fields'> {
  label: string;
  /** Means, or mean squares whose root is shown. */
  patches: Patches;
  squares: boolean;
  /** How many samples each value is a statistic of. Infinite for values that are no statistics. */
  samples: number;
  /** The top of the colour scale, so that two maps can share one. */
  max?: number;
}

function patchMeans(
  at: (row: number, column: number) => number,
  { rows, columns }: Shape,
  side: number,
): number[] {
  const patches = new Patches(columns, side);
  const line = new Float64Array(columns);
  for (let row = 0; row < rows; row++) {
    for (let i = 0; i < columns; i++) line[i] = at(row, i);
    patches.add(patchSums(line, columns, side));
  }
  return patches.means().flat();
}

/** Longitudes that run on along a row, with no jump at any meridian. */
function continuous(longitudes: Float64Array): Float64Array {
  const turned = longitudes.slice();
  for (let i = 1; i < turned.length; i++) turned[i] -= 360 * Math.round((turned[i] - turned[i - 1]) / 360);
  return turned;
}

/** The middle of each column and row of patches; on a curved grid, of each patch. */
function centresOf({ grid, blocks: { fine, points } }: GridErrors, side: number): number[][] {
  const { space, rectilinear, x, y } = grid.placement;
  const { rows, columns } = fine;
  if (rectilinear) {
    const along = tabulate(columns, (i) => x(0, i));
    const across = space === 'sphere' ? continuous(along) : along;
    return [
      patchMeans((_, i) => across[i], { rows: 1, columns }, side),
      patchMeans(y, { rows, columns: 1 }, side),
    ];
  }
  const step = Math.ceil(points / MOST_LONGITUDES);
  // The shift by the row keeps the probes from falling in the same columns of every row.
  const probe = (k: number) =>
    x(
      Math.floor((k * step) / columns),
      (k * step + (step > 1 ? Math.floor((k * step) / columns) : 0)) % columns,
    );
  const unwrap =
    space === 'sphere' ? longitudeWindow(tabulate(Math.ceil(points / step), probe)).unwrap : undefined;
  return [patchMeans(unwrap ? (j, i) => unwrap(x(j, i)) : x, fine, side), patchMeans(y, fine, side)];
}

/** The maps of one run mostly share their patches, and placing those of a large curved grid takes a while. */
const placed = new WeakMap<GridErrors, { side: number; centres: number[][] }>();

/** A few coastal points would otherwise take up the whole colour scale. */
export const scaleTop = (values: Iterable<number>) => quantile(values, 0.99) || undefined;

export async function pointMap(
  errors: GridErrors,
  { label, patches, squares, samples, max, ...heading }: PointMap,
): Promise<Figure | undefined> {
  const { grid, blocks } = errors;
  const { space, rectilinear, x } = grid.placement;
  const { fine } = blocks;
  const geographic = space === 'sphere';
  const unit = space === 'plane' ? 'km' : undefined;
  const [across, up] = (geographic ? ['Longitude', 'Latitude'] : unit ? ['x', 'y'] : ['Column', 'Row']).map(
    (name) => ({ label: name, unit }),
  );
  const shown = (value: number) => (squares ? Math.sqrt(value) : value);
  if (fine.rows === 1) {
    if (samples < FEWEST_ROWS) return undefined;
    return {
      ...heading,
      type: 'lines',
      x: across,
      y: { label, unit: grid.unit },
      series: [
        {
          label,
          colour: squares ? COLOURS.representation : COLOURS.bias,
          ...thinCurve((i) => x(0, i), patches.means()[0].map(shown)),
        },
      ],
    };
  }
  const means = patches.means(FEWEST_ROWS / samples).map((row) => row.map(shown));
  const top = max ?? scaleTop(means.flat().map(Math.abs));
  const colour: ColourScale = {
    label,
    unit: grid.unit,
    scheme: squares ? 'sequential' : 'diverging',
    min: squares ? 0 : top && -top,
    max: top,
  };
  const { side } = patches;
  const before = placed.get(errors);
  const [xs, ys] = before?.side === side ? before.centres : centresOf(errors, side);
  placed.set(errors, { side, centres: [xs, ys] });
  const known = [...xs.keys()].filter((k) => Number.isFinite(xs[k] + ys[k]));
  const pick = (all: number[]) => known.map((k) => all[k]);
  const drawn = rectilinear
    ? { cells: { x: xs, y: ys, values: means } }
    : { points: { label, x: pick(xs), y: pick(ys), values: pick(means.flat()) } };
  const [[west = 0, east = 0], [south = 0, north = 0]] = [extent(xs), extent(ys)];
  const outlines = geographic ? await coastlines(west, east, south, north) : undefined;
  return { ...heading, type: 'map', geographic, x: across, y: up, colour, ...drawn, outlines };
}
