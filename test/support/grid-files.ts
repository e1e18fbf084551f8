/** Synthetic gridded files in which each value is its own position, and ways to read them back. */
import { FileAccess } from '../../src/data/file-access';
import { openGrid } from '../../src/data/grids/open';
import { gridSection } from '../../src/kinds/field/schema/grid';
import { classicFile } from './netcdf';
import { scratchFolder } from './scratch';

export const counting = (length, first = 0, step = 1) => Array.from({ length }, (_, i) => first + i * step);
const texts = (notes) =>
  Object.fromEntries(
    Object.entries(notes).map(([key, note]) => [key, typeof note === 'string' ? Buffer.from(note) : note]),
  );

export const variableOn = (dimensions, values, notes = {}) => ({
  dimensions,
  data: ArrayBuffer.isView(values) ? values : Float32Array.from(values),
  attributes: texts(notes),
});

/** `axes` gives each dimension of "sst" a length, or its values and their attributes. */
export function gridFile(axes, { first = 0, units = 'K', more = {} } = {}) {
  const entries = Object.entries(axes);
  const dimensions = Object.fromEntries(entries.map(([name, axis]) => [name, axis[0]?.length ?? axis]));
  const size = Object.values(dimensions).reduce((a, b) => a * b);
  const coordinates = entries
    .filter(([, axis]) => axis[0])
    .map(([name, axis]) => [name, variableOn([name], ...axis)]);
  const sst = variableOn(Object.keys(axes), counting(size, first), { units });
  const variables = { ...Object.fromEntries(coordinates), sst, ...more };
  return classicFile({ dimensions, variables, record: entries[0][0] === 'time' ? 'time' : '' });
}

export function open(files, section = {}) {
  const checked = gridSection('').parse({ files: Object.keys(files), variable: 'sst', ...section });
  return openGrid(checked, new FileAccess({ folder: scratchFolder(files) }));
}

export async function samplesOf(grid, first, end) {
  const samples = [];
  await grid.each(
    (values, sample) => (samples[sample - (first ?? 0)] = [...values]),
    () => undefined,
    { first, end },
  );
  return samples;
}

/** The x of every point, row after row. */
export const everyX = ({ rows, columns, placement }) =>
  counting(rows).flatMap((row) => counting(columns).map((column) => placement.x(row, column)));

/** A classic file of these dimensions and variables. */
export const fileOf = (dimensions, variables) => ({ 'a.nc': classicFile({ dimensions, variables }) });

export const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

/** A line of "What was read". */
export const lineOf = ({ reading }, item) => reading.find(([each]) => each === item)[1];
