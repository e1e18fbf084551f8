/** A value at each fine point, as a map; for a series, as a curve. */
import { extent, quantile } from 'd3-array';
import { COLOURS } from '../../../figures/colours';
import type { ColourScale, Figure } from '../../../figures/figure';
import { coastlines, longitudeWindow } from '../../../figures/maps';
import { thinCurve } from '../../../figures/thin';
import { FEWEST_ROWS } from '../../shared/drawing';
import type { GridErrors } from '../compute/grid/errors';

/** A finer grid is drawn in tiles of several points, and so is one with few samples. */
const MOST_CELLS = 12_000;

export interface PointMap extends Pick<Figure, 'id' | 'title' | 'caption' | 'note' | 'fields'> {
  label: string;
  /** Means, or mean squares whose root is shown. */
  values: Float64Array;
  squares: boolean;
  /** How many samples each value is a statistic of. None, for values that are no statistics. */
  samples?: number;
  /** The top of the colour scale, so that two maps can share one. */
  max?: number;
}

function tileMeans(
  values: Float64Array,
  { rows, columns }: GridErrors['blocks']['fine'],
  tile: number,
  fewest = 0,
): number[][] {
  return Array.from({ length: Math.ceil(rows / tile) }, (_, row) =>
    Array.from({ length: Math.ceil(columns / tile) }, (_, column) => {
      let [sum, count] = [0, 0];
      for (let j = row * tile; j < Math.min(rows, (row + 1) * tile); j++) {
        for (let i = column * tile; i < Math.min(columns, (column + 1) * tile); i++) {
          if (Number.isNaN(values[j * columns + i])) continue;
          sum += values[j * columns + i];
          count++;
        }
      }
      return count < fewest ? NaN : sum / count;
    }),
  );
}

/** Longitudes that run on along a row, with no jump at any meridian. */
function continuous(longitudes: Float64Array): Float64Array {
  const turned = longitudes.slice();
  for (let i = 1; i < turned.length; i++) turned[i] -= 360 * Math.round((turned[i] - turned[i - 1]) / 360);
  return turned;
}

/** A few coastal points would otherwise take up the whole colour scale. */
export const scaleTop = (values: Iterable<number>) => quantile(values, 0.99) || undefined;

export async function pointMap(
  { grid, blocks }: GridErrors,
  { label, values, squares, samples = Infinity, max, ...heading }: PointMap,
): Promise<Figure | undefined> {
  const { space, rectilinear } = grid.placement;
  const { fine } = blocks;
  const geographic = space === 'sphere';
  const [x, y] = [grid.placement.x, grid.placement.y].map((each) => blocks.crop(each));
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
          ...thinCurve(x, values.map(shown)),
        },
      ],
    };
  }
  const tile = Math.ceil(Math.sqrt(Math.max(blocks.points / MOST_CELLS, FEWEST_ROWS / samples)));
  const tiles = tileMeans(values, fine, tile, FEWEST_ROWS / samples).map((row) => row.map(shown));
  const top = max ?? scaleTop(tiles.flat().map(Math.abs));
  const colour: ColourScale = {
    label,
    unit: grid.unit,
    scheme: squares ? 'sequential' : 'diverging',
    min: squares ? 0 : top && -top,
    max: top,
  };
  const longitudes = rectilinear ? x.subarray(0, fine.columns) : x;
  const unwrapped = !geographic
    ? longitudes
    : rectilinear
      ? continuous(longitudes)
      : x.map(longitudeWindow(x).unwrap);
  const xs = tileMeans(unwrapped, rectilinear ? { ...fine, rows: 1 } : fine, tile).flat();
  const ys = tileMeans(y, fine, tile).flatMap((row) => (rectilinear ? row[0] : row));
  const known = [...xs.keys()].filter((k) => Number.isFinite(xs[k] + ys[k]));
  const pick = (all: number[]) => known.map((k) => all[k]);
  const drawn = rectilinear
    ? { cells: { x: xs, y: ys, values: tiles } }
    : { points: { label, x: pick(xs), y: pick(ys), values: pick(tiles.flat()) } };
  const [[west = 0, east = 0], [south = 0, north = 0]] = [extent(xs), extent(ys)];
  const outlines = geographic ? await coastlines(west, east, south, north) : undefined;
  return { ...heading, type: 'map', geographic, x: across, y: up, colour, ...drawn, outlines };
}
