/** Grids and series in NetCDF files. */
import type { DataFile } from '../data-file';
import { withNetcdf, type Dataset } from '../netcdf';
import { missingTest } from '../observations/missing';
import { holdsObservations } from '../observations/netcdf';
import { frameOf, type Frame } from './coordinates';
import { findVariable, gridVariables, sampleDimensions } from './dimensions';
import { netcdfSource } from './netcdf-source';
import type { GridDescription, GridReader, SampleDimension } from './reader';
import { refusal, type GridRequest } from './request';
import { seriesSource } from './series';

/** In km, if the points lie evenly along a line. */
function stepOf({ space, x: { values } }: Frame): number | undefined {
  const step = (values[values.length - 1] - values[0]) / (values.length - 1);
  const even = values.every((value, i) => Math.abs(value - values[0] - i * step) < 0.1 * Math.abs(step));
  return space === 'plane' && even ? Math.abs(step) : undefined;
}

function readVariables(file: DataFile, { variable, missing }: GridRequest) {
  const isMissing = missingTest(missing);
  return withNetcdf(file, (dataset) => {
    const columns = [variable].flat().map((name) => {
      const found = findVariable(dataset, name);
      if (found.shape.length > 1) {
        const cause = `"${name}" has ${found.shape.length} dimensions, so it is not a series.`;
        const field = Array.isArray(variable) ? 'variable' : 'segment';
        throw refusal(field, cause, 'Give one variable, and no "segment".', file.name);
      }
      const { units } = found.attributes;
      const values = found.read().map((value) => (isMissing(value) ? NaN : value));
      const spacing = stepOf(frameOf(dataset, found, 0, false));
      return { name, unit: typeof units === 'string' ? units : undefined, values, spacing };
    });
    return { columns, warnings: [] };
  });
}

function describe(dataset: Dataset): GridDescription {
  // A model's output has hundreds of variables on a few shapes, whose coordinates need reading only once.
  const known = new Map<string, SampleDimension[]>();
  const variables = gridVariables(dataset).map((variable) => {
    const key = JSON.stringify([variable.dimensions, variable.shape]);
    const dimensions =
      known.get(key) ??
      sampleDimensions(dataset, variable).map(({ name, length, isTime }) => ({ name, length, isTime }));
    known.set(key, dimensions);
    return { name: variable.name, dimensions, sides: variable.shape.slice(dimensions.length) };
  });
  return { variables, holdsObservations: holdsObservations(dataset) };
}

export default {
  open(files, request) {
    const names = [request.variable].flat();
    return names.length > 1 || request.segment !== undefined
      ? seriesSource(files, request, readVariables)
      : netcdfSource(files, names[0], request);
  },
  describe: (file) => withNetcdf(file, describe),
} satisfies GridReader;
