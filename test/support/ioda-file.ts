/** Synthetic IODA files, in the layout with groups and in the first one, which wrote "latitude@MetaData". */
import { writeNetcdf4 } from '../../src/data/netcdf/write';

const FLOAT_FILL = Math.fround(-3.3687953e38);
const INTEGER_FILL = -2147483643;

/** NaN is stored as JEDI's fill. A row of values for each location makes a variable on Location × Channel. */
function stored(name, column, location, second) {
  const { values = column, units, along = location } = Array.isArray(column) ? {} : column;
  const dimensions = Array.isArray(values[0]) ? [location, second] : [along];
  if (typeof values[0] === 'string') return { dimensions, data: values };
  const [Type, fill] = /QC|ObsType|dateTime/.test(name)
    ? [Int32Array, INTEGER_FILL]
    : [Float32Array, FLOAT_FILL];
  const data = Type.from(values.flat(), (x) => (Number.isNaN(x) ? fill : x));
  return { dimensions, data, attributes: { _FillValue: fill, ...(units && { units }) } };
}

/**
 * `metaData` has a column for each name, and `variables` one for each name and group. A column is a list, or
 * `{ values, units, along }`. `channels` lists the numbers along the `second` dimension, and `flat`
 * chooses the first layout.
 */
export function iodaFile({
  metaData = {},
  variables,
  channels,
  flat = false,
  second = 'Channel',
  attributes = {},
}) {
  const location = flat ? 'nlocs' : 'Location';
  const columns = [
    ...Object.entries(variables).flatMap(([name, groups]) =>
      Object.entries(groups).map(([group, column]) => [group, name, column]),
    ),
    ...Object.entries(metaData).map(([name, column]) => ['MetaData', name, column]),
  ];
  const entries = columns.map(([group, name, column]) => {
    const path = flat ? `${name}@${group}` : `${group}/${name}`;
    return [path, stored(path, column, location, second)];
  });
  if (channels) entries.push([second, { dimensions: [second], data: Int32Array.from(channels) }]);
  const first = columns[0][2];
  return writeNetcdf4({
    dimensions: {
      [location]: first.length ?? first.values.length,
      ...(channels && { [second]: channels.length }),
    },
    variables: Object.fromEntries(entries),
    attributes,
  });
}
