/** Observations in NetCDF files. The content decides the format. */
import { DataError } from '../../data-file';
import { withNetcdf, type Dataset } from '../../netcdf';
import type { Reader } from '../reader';
import type { NetcdfFormat } from './format';
import { gsi } from './gsi';
import { ioda } from './ioda';
import { nemo } from './nemo';

const FORMATS: NetcdfFormat[] = [gsi, nemo, ioda];

export const holdsObservations = (dataset: Dataset) => FORMATS.some((format) => format.recognises(dataset));

function formatOf(dataset: Dataset): NetcdfFormat {
  const format = FORMATS.find((each) => each.recognises(dataset));
  if (format) return format;
  const sought = FORMATS.map(({ name, signature }) => `${signature} (${name})`).join('; ');
  throw new DataError(
    dataset.file.name,
    `This NetCDF file holds no departures in a known layout. It has none of: ${sought}.`,
    'Give a file in one of these formats, or export the departures as CSV.',
  );
}

export default {
  read: (file, options, { access }) =>
    withNetcdf(file, (dataset) => formatOf(dataset).read(dataset, options, access)),
  describe: (file) =>
    withNetcdf(file, (dataset) => ({ format: formatOf(dataset).name, columns: [], mapped: {}, guessed: {} })),
  partners: async (file, access) =>
    (await Promise.all(FORMATS.map(async (format) => (await format.partners?.(file, access)) ?? []))).flat(),
  leaders: (files) => FORMATS.reduce((left, format) => format.leaders?.(left) ?? left, files),
} satisfies Reader;
