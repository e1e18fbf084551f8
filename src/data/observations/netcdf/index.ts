/** Observations in NetCDF files. The content decides the format. */
import { withNetcdf, type Dataset } from '../../netcdf';
import type { Reader } from '../reader';
import type { NetcdfFormat } from './format';
import { gsi } from './gsi';
import { ioda } from './ioda';
import { allVariables } from './named-variable';
import { nemo } from './nemo';
import { describePlain, isPlainTable, readPlain } from './plain';

const FORMATS: NetcdfFormat[] = [gsi, nemo, ioda];

const SOUGHT = FORMATS.map(({ name, signature }) => `${signature} (${name})`).join('; ');

/** Undefined for a file that is at best a table. */
const formatOf = (dataset: Dataset) => FORMATS.find((format) => format.recognises(dataset));

export const holdsObservations = (dataset: Dataset) =>
  formatOf(dataset) !== undefined || isPlainTable(dataset);

export default {
  read: (file, options, { access }) =>
    withNetcdf(
      file,
      (dataset) => formatOf(dataset)?.read(dataset, options, access) ?? readPlain(dataset, options, SOUGHT),
    ),
  withSwath: (file, options, use) =>
    withNetcdf(file, (dataset) => use(formatOf(dataset)?.swath?.(dataset, options))),
  describe: (file, options) =>
    withNetcdf(file, (dataset) => {
      const format = formatOf(dataset);
      if (!format) return describePlain(dataset, options, SOUGHT);
      // These formats work their roles out from several variables, so no one variable is mapped to a role.
      return { format: format.name, columns: allVariables(dataset), mapped: {}, guessed: {} };
    }),
  partners: async (file, access) =>
    (await Promise.all(FORMATS.map(async (format) => (await format.partners?.(file, access)) ?? []))).flat(),
  leaders: (files) => FORMATS.reduce((left, format) => format.leaders?.(left) ?? left, files),
} satisfies Reader;
