/** The section of an experiment that names gridded data. */
import * as z from 'zod';
import { filesField, labelField, observationDataField } from '../../../language/schema/data';
import { either, flag, list, quantity, section, text } from '../../../language/schema/fields';

type Rules = Omit<Parameters<typeof quantity>[0], 'description'>;

const INDEX = { label: 'Index', integer: true, min: 0 };
const pair = (description: string, rules: Rules) =>
  list(quantity({ description: 'An end, which is included.', ...rules }), { description, min: 2, max: 2 });

const selector = section(
  {
    index: either(
      [quantity({ description: 'One index.', ...INDEX }), pair('The first and the last.', INDEX)],
      {
        description: 'An index from 0, or [first, last]. Those of time count on from file to file.',
        label: 'Index',
      },
    ).optional(),
    value: labelField('A value of the coordinate, such as 500, or a date such as "2019-03".').optional(),
    from: labelField('The first value or date.').optional(),
    to: labelField('The last value or date. A year, month or day is included whole.').optional(),
  },
  'What to take of this dimension.',
);

const region = section(
  {
    longitude: pair('[west, east] in degrees. [170, -170] crosses the date line.', {
      label: 'Longitude',
      min: -360,
      max: 720,
    }).optional(),
    latitude: pair('[south, north] in degrees.', { label: 'Latitude', min: -90, max: 90 }).optional(),
    x: pair('On a projected grid: the least and greatest x, in km.', { label: 'x', unit: 'km' }).optional(),
    y: pair('On a projected grid: the least and greatest y, in km.', { label: 'y', unit: 'km' }).optional(),
    rows: pair('The first and last row, counted from 0.', INDEX).optional(),
    columns: pair('The first and last column, counted from 0.', INDEX).optional(),
  },
  'The part of the grid to take.',
);

const mask = either(
  [
    flag({ description: 'With false, none is applied.' }),
    text({ description: 'Text names a variable of the data files.' }),
    section(
      {
        variable: text({ description: 'The variable that holds the mask.' }),
        files: filesField(
          'The one NetCDF file that holds it, such as mesh_mask.nc. By default, the data files.',
        ).optional(),
        keep: quantity({
          description: 'The value of the mask at the points to keep. By default, land or 0 is left out.',
          label: 'Kept value',
        }).optional(),
      },
      'A section also gives its file or its sense.',
    ),
  ],
  { description: "The land mask. By default, the file's own." },
);

export function gridSection(description: string) {
  const { missing, delimiter, decimal, encoding } = observationDataField(description).shape;
  const name = text({ description: 'A variable or a column.' });
  return section(
    {
      files: filesField('Paths or globs of NetCDF files or of tables. Their samples follow one another.'),
      variable: either([name, list(name, { description: 'Several series.', max: 10_000 })], {
        description:
          "The NetCDF variable or the table's column. A list names several series, each a sample. By default, the file's only one.",
      }).optional(),
      select: z
        .record(z.string(), selector)
        .meta({ description: 'For a dimension such as time or level, by its name: what to take of it.' })
        .optional(),
      region: region.optional(),
      periodic: flag({
        description:
          'Whether the last column lies next to the first. By default, if the longitudes circle the globe.',
      }).optional(),
      segment: quantity({
        description: 'Cuts a long series into samples of this many points. A remainder is dropped.',
        label: 'Segment length',
        integer: true,
        min: 2,
      }).optional(),
      spacing: quantity({
        description: "The distance between neighbouring points. It replaces the file's coordinates.",
        label: 'Spacing',
        unit: 'km',
        positive: true,
      }).optional(),
      mask: mask.optional(),
      validRange: flag({
        description:
          "Whether values outside the variable's valid_range, valid_min or valid_max are missing. By default they are, unless most values lie outside.",
      }).optional(),
      missing,
      delimiter,
      decimal,
      encoding,
    },
    description,
  );
}
