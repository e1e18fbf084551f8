/** The error map and the operator's weights, for other programs. */
import type { NewVariable } from '../../../data/netcdf/write';
import { InputError } from '../../../language/input-error';
import { formatNumber } from '../../../numerics/wording';
import { toCsv } from '../../../results/csv';
import type { Offer } from '../../../results/result';
import type { Study } from '../compute/grid/errors';

const MOST_CSV_CELLS = 20_000_000;

const OFFERS: Offer[] = [
  { id: 'map-netcdf', title: 'Error map (NetCDF)', suffix: '.error-map.nc' },
  { id: 'map-csv', title: 'Error map (CSV)', suffix: '.error-map.csv' },
  { id: 'weights-netcdf', title: "The operator's weights (NetCDF)", suffix: '.weights.nc' },
  { id: 'weights-csv', title: "The operator's weights (CSV)", suffix: '.weights.csv' },
];

export const offersOf = ({ operator }: Study) => OFFERS.filter(({ id }) => operator ?? id.startsWith('map'));

/** A value for each fine point. */
interface Layer {
  name: string;
  about: string;
  unit?: string;
  data: Float64Array;
}

function coordinates({ grid: { placement }, blocks }: Study): Layer[] {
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

function errorLayers({ grid: { unit }, variance, bias, scores }: Study): Layer[] {
  const root = (name: string, about: string, squares?: Float64Array) =>
    squares ? [{ name, about, unit, data: squares.map(Math.sqrt) }] : [];
  return [
    ...root('representation_std', 'standard deviation of representation error', scores && variance),
    { name: 'bias', about: 'mean of the point less what the model resolves', unit, data: bias },
    ...root('plain_rms', 'held-out rms error of the block value', scores?.plain.map),
    ...root('corrected_rms', 'held-out rms error of the corrected operator', scores?.corrected?.map),
  ];
}

function weightLayers({ operator, blocks, grid }: Study): Layer[] {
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

function asCsv({ blocks: { fine, points } }: Study, layers: Layer[]): string {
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

async function asNetcdf(
  { blocks: { fine }, grid, experiment }: Study,
  places: Layer[],
  layers: Layer[],
): Promise<Uint8Array> {
  const { writeNetcdf4 } = await import('../../../data/netcdf/write');
  const variable = ({ name, about, unit, data }: Layer): [string, NewVariable] => {
    const located = places.some((each) => each.name === name)
      ? undefined
      : { coordinates: places.map((each) => each.name).join(' ') };
    return [
      name,
      {
        dimensions: ['row', 'column'],
        data,
        attributes: { long_name: about, ...(unit && { units: unit }), ...located },
      },
    ];
  };
  return writeNetcdf4({
    dimensions: { row: fine.rows, column: fine.columns },
    variables: Object.fromEntries([...places, ...layers].map(variable)),
    attributes: {
      source_variable: grid.name,
      coarsening: JSON.stringify(experiment.coarsen),
      comment: 'NaN is missing.',
    },
  });
}

export function exportStudy(id: string, study: Study): Promise<Uint8Array> | string {
  const layers = id.startsWith('map') ? errorLayers(study) : weightLayers(study);
  return id.endsWith('csv')
    ? asCsv(study, [...coordinates(study), ...layers])
    : asNetcdf(study, coordinates(study), layers);
}
