/** The error map and the operator's weights, for other programs. They are written a tile at a time. */
import type { ReadContext } from '../../../data/observations/reader';
import { writeGridLayers, type Layer, type WriteRows } from '../../../data/writers/grid-layers';
import { InputError } from '../../../language/input-error';
import { partOf, type Progress } from '../../../numerics/progress';
import { formatNumber } from '../../../numerics/wording';
import { toCsv } from '../../../results/csv';
import type { Offer } from '../../../results/result';
import { neighbourhood } from '../../../science/grid/corrected-operator';
import type { Tile } from '../../../science/grid/tile';
import { allMissing, OPENING, openStudy } from '../compute/grid/errors';
import { measureTile, type Study, type TileErrors } from '../compute/grid/tile-pass';
import { planTiles } from '../compute/grid/tiling';
import type { GridExperiment } from '../schema';

/** Points × layers. A NetCDF file of more than `double` is written in single precision. Tests lower that. */
export const MOST_CELLS = { csv: 20_000_000, netcdf: 500_000_000, double: 32_000_000 };

const OFFERS: Offer[] = [
  { id: 'map-netcdf', title: 'Error map (NetCDF)', suffix: '.error-map.nc' },
  { id: 'map-csv', title: 'Error map (CSV)', suffix: '.error-map.csv' },
  { id: 'weights-netcdf', title: "The operator's weights (NetCDF)", suffix: '.weights.nc' },
  { id: 'weights-csv', title: "The operator's weights (CSV)", suffix: '.weights.csv' },
];

/** Some layers, and their values in a tile, one after another. */
interface Layers {
  layers: Layer[];
  of(errors: TileErrors): Iterable<Float64Array>;
}

function coordinates({ grid: { placement }, blocks: { fine } }: Study): Layers {
  const { space, x, y } = placement;
  const valuesOf = (at: typeof x, { firstRow, rows, points }: Tile) => {
    const values = new Float64Array(points);
    for (let j = 0, p = 0; j < rows; j++)
      for (let i = 0; i < fine.columns; i++) values[p++] = at(firstRow + j, i);
    return values;
  };
  const layer = (name: string, unit?: string) => ({ name, about: name, unit });
  return {
    layers:
      space === 'sphere'
        ? [layer('longitude', 'degrees_east'), layer('latitude', 'degrees_north')]
        : ['x', 'y'].map((name) => layer(name, space === 'plane' ? 'km' : undefined)),
    of: ({ tile }) => [valuesOf(x, tile), valuesOf(y, tile)],
  };
}

function errorLayers({ experiment, grid: { unit, samples } }: Study): Layers {
  const layer = (name: string, about: string, present: unknown) => (present ? [{ name, about, unit }] : []);
  return {
    layers: [
      ...layer('representation_std', 'standard deviation of representation error', samples > 1),
      ...layer('bias', 'mean of the point less what the model resolves', true),
      ...layer('plain_rms', 'held-out rms error of the block value', samples > 1),
      ...layer('corrected_rms', 'held-out rms error of the corrected operator', experiment.regression),
    ],
    *of({ variance, bias, scores }) {
      if (scores) yield variance.map(Math.sqrt);
      yield bias;
      if (scores) yield scores.plain.map.map(Math.sqrt);
      if (scores?.corrected) yield scores.corrected.map.map(Math.sqrt);
    },
  };
}

function weightLayers({ experiment: { regression }, blocks, grid }: Study): Layers {
  if (!regression)
    throw new InputError('regression', 'There is no operator to export.', 'Add "regression": {"radius": 1}.');
  const side = (offset: number) => `${offset < 0 ? 'm' : 'p'}${Math.abs(offset)}`;
  const layers = [
    { name: 'intercept', about: 'added to the weighted sum of blocks', unit: grid.unit },
    ...neighbourhood(blocks, regression.radius).map(([j, i]) => ({
      name: `weight_${side(j)}_${side(i)}`,
      about: `weight of the block ${j} rows and ${i} columns from the point's own`,
    })),
  ];
  return {
    layers,
    of({ operator, tile: { points } }) {
      const values = layers.map(() => new Float64Array(points));
      const weights = new Float64Array(layers.length - 1);
      for (let p = 0; operator && p < points; p++) {
        values[0][p] = operator.row(p, weights).intercept;
        for (let k = 0; k < weights.length; k++) values[k + 1][p] = weights[k];
      }
      return values;
    },
  };
}

function contentOf(id: string, study: Study) {
  const [places, content] = [
    coordinates(study),
    id.startsWith('map') ? errorLayers(study) : weightLayers(study),
  ];
  const cells = study.blocks.points * (places.layers.length + content.layers.length);
  return { places, content, cells, most: id.endsWith('csv') ? MOST_CELLS.csv : MOST_CELLS.netcdf };
}

export const layerOffers = ({ experiment }: Study) =>
  OFFERS.filter(({ id }) => experiment.regression ?? id.startsWith('map'));

/** On this thread alone, since what a tile gives here is as large as the tile. */
async function eachTile(study: Study, all: Layers[], write: WriteRows, progress: Progress): Promise<void> {
  const { spans } = planTiles(study.experiment, study.grid, study.blocks);
  const present: boolean[] = [];
  const use = (errors: TileErrors) => {
    present.push(errors.sums.subgrid.weights.some((weight) => weight > 0));
    let layer = 0;
    for (const each of all)
      for (const values of each.of(errors)) write(layer++, errors.tile.firstRow, values);
  };
  for (const [k, span] of spans.entries())
    await measureTile(study, span, partOf(progress, k / spans.length, (k + 1) / spans.length), use);
  if (!present.includes(true)) throw allMissing(study);
}

async function asCsv(
  { blocks: { fine, points } }: Study,
  layers: Layer[],
  fill: (write: WriteRows) => Promise<void>,
) {
  const columns = layers.map(() => new Float64Array(points));
  await fill((layer, row, values) => columns[layer].set(values, row * fine.columns));
  const lines = [toCsv([['row', 'column', ...layers.map(({ name }) => name)]])];
  for (let row = 0; row < fine.rows; row++) {
    const cells = (_: unknown, i: number) => [
      row,
      i,
      ...columns.map((values) => values[row * fine.columns + i]),
    ];
    lines.push(toCsv(Array.from({ length: fine.columns }, cells)));
  }
  return lines.join('');
}

export async function exportLayers(
  id: string,
  experiment: GridExperiment,
  context: ReadContext,
): Promise<Uint8Array | string> {
  const study = await openStudy(experiment, context);
  const { places, content, cells, most } = contentOf(id, study);
  if (cells > most) {
    const fix = cells <= MOST_CELLS.netcdf ? 'Export it as NetCDF.' : 'Export one region at a time.';
    const cause = `The file would have ${formatNumber(cells)} values, past the limit of ${formatNumber(most)}.`;
    throw new InputError('data', cause, fix);
  }
  const fill = (write: WriteRows) =>
    eachTile(study, [places, content], write, partOf(context.progress, OPENING, 1));
  if (id.endsWith('csv')) return asCsv(study, [...places.layers, ...content.layers], fill);
  const notes = { source_variable: study.grid.name, coarsening: JSON.stringify(experiment.coarsen) };
  const single = cells > MOST_CELLS.double;
  return writeGridLayers(
    { ...study.blocks.fine, coordinates: places.layers, layers: content.layers, notes, single },
    fill,
  );
}
