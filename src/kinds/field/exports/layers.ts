/** The error map and the operator's weights, for other programs. */
import { writeGridLayers, type Layer } from '../../../data/writers/grid-layers';
import { InputError } from '../../../language/input-error';
import { formatNumber } from '../../../numerics/wording';
import { toCsv } from '../../../results/csv';
import type { Offer } from '../../../results/result';
import type { GridErrors } from '../compute/grid/errors';

const MOST_CSV_CELLS = 20_000_000;

const OFFERS: Offer[] = [
  { id: 'map-netcdf', title: 'Error map (NetCDF)', suffix: '.error-map.nc' },
  { id: 'map-csv', title: 'Error map (CSV)', suffix: '.error-map.csv' },
  { id: 'weights-netcdf', title: "The operator's weights (NetCDF)", suffix: '.weights.nc' },
  { id: 'weights-csv', title: "The operator's weights (CSV)", suffix: '.weights.csv' },
];

export const layerOffers = ({ operator }: GridErrors) =>
  OFFERS.filter(({ id }) => operator ?? id.startsWith('map'));

function coordinates({ grid: { placement }, blocks }: GridErrors): Layer[] {
  const [x, y] = [placement.x, placement.y].map((each) => blocks.crop(each));
  if (placement.space === 'sphere') {
    return [
      { name: 'longitude', about: 'longitude', unit: 'degrees_east', data: x },
      { name: 'latitude', about: 'latitude', unit: 'degrees_north', data: y },
    ];
  }
  const unit = placement.space === 'plane' ? 'km' : undefined;
  return [
    { name: 'x', about: 'x', unit, data: x },
    { name: 'y', about: 'y', unit, data: y },
  ];
}

function errorLayers({ grid: { unit }, variance, bias, scores }: GridErrors): Layer[] {
  const root = (name: string, about: string, squares?: Float64Array) =>
    squares ? [{ name, about, unit, data: squares.map(Math.sqrt) }] : [];
  return [
    ...root('representation_std', 'standard deviation of representation error', scores && variance),
    { name: 'bias', about: 'mean of the point less what the model resolves', unit, data: bias },
    ...root('plain_rms', 'held-out rms error of the block value', scores?.plain.map),
    ...root('corrected_rms', 'held-out rms error of the corrected operator', scores?.corrected?.map),
  ];
}

function weightLayers({ operator, blocks, grid }: GridErrors): Layer[] {
  if (!operator)
    throw new InputError('regression', 'There is no operator to export.', 'Add "regression": {"radius": 1}.');
  const side = (offset: number) => `${offset < 0 ? 'm' : 'p'}${Math.abs(offset)}`;
  const layer = (name: string, about: string, unit?: string) => ({
    name,
    about,
    unit,
    data: new Float64Array(blocks.points),
  });
  const intercepts = layer('intercept', 'added to the weighted sum of blocks', grid.unit);
  const layers = operator.offsets.map(([j, i]) =>
    layer(
      `weight_${side(j)}_${side(i)}`,
      `weight of the block ${j} rows and ${i} columns from the point's own`,
    ),
  );
  for (let p = 0; p < blocks.points; p++) {
    const { intercept, weights } = operator.row(p);
    intercepts.data[p] = intercept;
    weights.forEach((weight, k) => (layers[k].data[p] = weight));
  }
  return [intercepts, ...layers];
}

function asCsv({ blocks: { fine, points } }: GridErrors, layers: Layer[]): string {
  if (points * layers.length > MOST_CSV_CELLS) {
    throw new InputError(
      'data',
      `The table would pass the limit of ${formatNumber(MOST_CSV_CELLS)} cells.`,
      'Export it as NetCDF.',
    );
  }
  const rows = Array.from({ length: points }, (_, p) => [
    Math.floor(p / fine.columns),
    p % fine.columns,
    ...layers.map(({ data }) => data[p]),
  ]);
  return toCsv([['row', 'column', ...layers.map(({ name }) => name)], ...rows]);
}

export function exportLayers(id: string, errors: GridErrors): Promise<Uint8Array> | string {
  const layers = id.startsWith('map') ? errorLayers(errors) : weightLayers(errors);
  if (id.endsWith('csv')) return asCsv(errors, [...coordinates(errors), ...layers]);
  const notes = { source_variable: errors.grid.name, coarsening: JSON.stringify(errors.experiment.coarsen) };
  return writeGridLayers({ ...errors.blocks.fine, coordinates: coordinates(errors), layers, notes });
}
