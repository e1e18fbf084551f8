/** How one NetCDF file holds a variable, and whether another file matches it. */
import { formatNumber } from '../../numerics/wording';
import type { DataFile } from '../data-file';
import type { Dataset, Variable } from '../netcdf';
import { validRanges, type ValidRange } from '../netcdf/valid-range';
import { timeScaleOf } from './calendar';
import { evenFrame, frameOf, shiftBetween, type Frame } from './coordinates';
import { describeDimension, type Dimension } from './dimensions';
import { layoutOf, type Layout } from './layout';
import { checkSame, refusal, shown, type GridRequest } from './request';
import { findVariable, unitsOf } from './variables';

export interface FileHeader {
  file: DataFile;
  name: string;
  unit?: string;
  layout: Layout;
  /** The variable's dimensions in the order: the merged one, those of the samples, rows, columns. */
  order: number[];
  /** The number of entries of `expver`, if they are merged. */
  merged?: number;
  dimensions: Dimension[];
  horizontal: string[];
  frame: Frame;
  ranges: ValidRange[];
  /** The attributes that name a fill, each with its value. */
  fills: string[];
}

/**
 * ERA5 has its final values in one entry of `expver` and those of the latest months in another. The place of
 * that dimension, unless the first sample shows that its entries are separate experiments.
 */
export function versionDimension(variable: Variable, { samples, horizontal }: Layout): number | undefined {
  const { dimensions, shape } = variable;
  const along = samples.find((d) => dimensions[d] === 'expver');
  if (along === undefined || shape.includes(0)) return undefined;
  const count = shape.map((length, d) => (horizontal.includes(d) ? length : 1));
  let filled = 0;
  for (let entry = 0; entry < shape[along]; entry++) {
    const values = variable.read({ start: shape.map((_, d) => (d === along ? entry : 0)), count });
    if (values.some(Number.isFinite)) filled++;
  }
  return filled > 1 ? undefined : along;
}

export const fillsOf = ({ attributes }: Variable) =>
  ['_FillValue', 'missing_value'].flatMap((key) => {
    const value = attributes[key];
    const texts =
      typeof value === 'string'
        ? [value]
        : value?.map((each) => (Math.abs(each) < 1e10 ? shown(each) : formatNumber(each, 7)));
    return texts ? `${key} ${texts.join(', ')}` : [];
  });

export function headerOf(
  dataset: Dataset,
  name: string,
  { region, spacing, select }: GridRequest,
): FileHeader {
  const variable = findVariable(dataset, name);
  const layout = layoutOf(dataset, variable);
  const { horizontal } = layout;
  const frame = frameOf(dataset, variable, horizontal, Boolean(region?.longitude ?? region?.latitude));
  if (frame.rows * frame.columns === 0)
    throw refusal(
      'variable',
      `"${name}" has no points.`,
      'Check how the file was written.',
      dataset.file.name,
    );
  const version = select?.expver ? undefined : versionDimension(variable, layout);
  const samples = layout.samples.filter((d) => d !== version);
  return {
    file: dataset.file,
    name,
    unit: unitsOf(variable) || undefined,
    layout,
    order: [version ?? [], samples, horizontal].flat(),
    merged: version === undefined ? undefined : variable.shape[version],
    dimensions: samples.map((d) => describeDimension(dataset, variable, d)),
    horizontal: horizontal.map((d) => variable.dimensions[d]),
    frame: {
      ...(spacing === undefined ? frame : evenFrame(frame.rows, frame.columns, spacing)),
      turned: horizontal[0] > horizontal[1],
    },
    ranges: validRanges(variable),
    fills: fillsOf(variable),
  };
}

const TRAITS: Record<string, (header: FileHeader) => string> = {
  grid: ({ frame }) => `${frame.rows} × ${frame.columns}`,
  'layout of samples': ({ dimensions }) =>
    `(${dimensions.map(({ name, isTime }) => (isTime ? 'time' : name)).join(', ')})`,
  calendar: ({ dimensions }) => timeScaleOf(dimensions.find(({ isTime }) => isTime)?.calendar ?? 'standard'),
};

/** The column of `other` at which the first column of `first` lies. Refuses files that do not match. */
export function matchHeaders(first: FileHeader, other: FileHeader): number {
  for (const [what, trait] of Object.entries(TRAITS))
    checkSame(what, [trait(first), trait(other)], [first.file, other.file]);
  const shift = shiftBetween(first.frame, other.frame);
  if (shift !== undefined) return shift;
  const cause = `The files do not match: the grid has other coordinates here than in ${first.file.name}.`;
  throw refusal('files', cause, 'Give files on one grid.', other.file.name);
}
