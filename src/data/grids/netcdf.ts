/** Grids and series in NetCDF files. */
import { DataError, type DataFile } from '../data-file';
import { withNetcdf, type Dataset, type Variable } from '../netcdf';
import { applyRange, rangeText, validRanges } from '../netcdf/valid-range';
import { missingTest } from '../observations/missing';
import { holdsObservations } from '../observations/netcdf';
import type { Warning } from '../warning';
import { axisOf } from './axes';
import { frameOf, type Frame } from './coordinates';
import { layoutOf } from './layout';
import { maskSigns } from './mask-signs';
import { MeshError } from './mesh';
import { fillsOf, versionDimension } from './netcdf-header';
import { netcdfSource } from './netcdf-source';
import type { GridDescription, GridReader, GridVariable } from './reader';
import { findMaskFile, refusal, type NamedRequest } from './request';
import { seriesSource } from './series';
import { judgeRange } from './valid-values';
import { findVariable, gridVariables, unitsOf } from './variables';

/** In km, if the points lie evenly along a line. */
function stepOf({ space, x: { values } }: Frame): number | undefined {
  const step = (values[values.length - 1] - values[0]) / (values.length - 1);
  const even = values.every(
    (value: number, i: number) => Math.abs(value - values[0] - i * step) < 0.1 * Math.abs(step),
  );
  return space === 'plane' && even ? Math.abs(step) : undefined;
}

function readVariables(file: DataFile, { variable, missing, validRange }: NamedRequest) {
  const isMissing = missingTest(missing);
  return withNetcdf(file, (dataset) => {
    const warnings: Warning[] = [];
    const columns = [variable].flat().map((name) => {
      const found = findVariable(dataset, name);
      const { horizontal } = layoutOf(dataset, found);
      if (found.shape.length > 1) {
        const cause = `"${name}" has ${found.shape.length} dimensions, so it is not a series.`;
        const field = Array.isArray(variable) ? 'variable' : 'segment';
        throw refusal(field, cause, 'Give one variable, and no "segment".', file.name);
      }
      const values = found.read().map((value) => (isMissing(value) ? NaN : value));
      const { range, warning } = judgeRange(name, validRanges(found), values, validRange);
      if (range) applyRange(values, range);
      if (warning) warnings.push(warning);
      const spacing = stepOf(frameOf(dataset, found, horizontal, false));
      const missing = [...fillsOf(found), ...(range ? [`outside ${rangeText(range)}`] : [])];
      return { name, unit: unitsOf(found) || undefined, values, spacing, missing };
    });
    return { columns, warnings };
  });
}

function shapeOf(dataset: Dataset, variable: Variable): Omit<GridVariable, 'name'> {
  try {
    const layout = layoutOf(dataset, variable);
    const version = versionDimension(variable, layout);
    const dimensions = layout.samples.map((d) => ({
      name: variable.dimensions[d],
      length: variable.shape[d],
      isTime: axisOf(dataset, variable.dimensions[d]) === 'time',
      ...(d === version && { merged: true }),
    }));
    const sides = layout.horizontal.toSorted((a, b) => a - b).map((d) => variable.shape[d]);
    return { dimensions, sides, ...((layout.assumed || layout.warning) && { doubtful: true }) };
  } catch (error) {
    if (!(error instanceof DataError) || error.field !== 'variable') throw error;
    return { dimensions: [], sides: [], ...(error instanceof MeshError && { refusal: error }) };
  }
}

function describe(dataset: Dataset): GridDescription {
  const all = gridVariables(dataset);
  if (holdsObservations(dataset))
    return {
      variables: all.map(({ name }) => ({ name, dimensions: [], sides: [] })),
      holdsObservations: true,
    };
  // A model's output has hundreds of variables on a few shapes, whose coordinates need finding only once.
  const known = new Map<string, Omit<GridVariable, 'name'>>();
  const variables = all.map((variable): GridVariable => {
    const key = JSON.stringify([variable.dimensions, variable.shape, variable.attributes.mesh]);
    const shape = known.get(key) ?? shapeOf(dataset, variable);
    known.set(key, shape);
    return { name: variable.name, ...shape, ...(maskSigns(variable) && { isMask: true }) };
  });
  const rank = ({ isMask, doubtful }: GridVariable) => 2 * Number(isMask ?? 0) + Number(doubtful ?? 0);
  return { variables: variables.sort((a, b) => rank(a) - rank(b)), holdsObservations: false };
}

export default {
  async open(files, request, access, progress) {
    const names = [request.variable].flat();
    return names.length > 1 || request.segment !== undefined
      ? seriesSource('NetCDF', files, request, readVariables)
      : netcdfSource(files, names[0], request, progress, await findMaskFile(request, access));
  },
  describe: (file) => withNetcdf(file, describe),
} satisfies GridReader;
