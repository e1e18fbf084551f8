/** Series: the columns of tables, and one-dimensional variables that are cut into segments. */
import { formatCount, formatFirstOf } from '../../numerics/wording';
import type { DataFile } from '../data-file';
import { aboutFile, type Warning } from '../warning';
import { evenFrame } from './coordinates';
import { formatRow, missingRow } from './reading';
import { windowOf } from './region';
import { checkColumns, checkSame, refusal, type NamedRequest, type GridSource } from './request';
import { changeOfUnit, convert } from './unit-change';

interface Series {
  file: DataFile;
  name: string;
  unit?: string;
  values: Float64Array;
  spacing?: number;
  /** What the file declares to be missing. */
  missing?: string[];
}

function segmentsOf({ file, name, values }: Series, length: number): Float64Array[] {
  if (length > values.length) {
    const cause = `"${name}" has ${values.length} values, fewer than a segment of ${length}.`;
    throw refusal('segment', cause, 'Shorten the segment.', file.name);
  }
  const count = Math.floor(values.length / length);
  return Array.from({ length: count }, (_, k) => values.subarray(k * length, (k + 1) * length));
}

function checkSeries(all: Series[], { segment, select = {}, mask }: NamedRequest): void {
  const [first] = all;
  if (Object.keys(select).length > 0)
    throw refusal('select', 'A series has no dimension to select from.', 'Remove it, or use "region".');
  if (mask && mask !== true) throw refusal('mask', 'A series takes no mask.', 'Remove it, or use "missing".');
  for (const other of all) {
    const files = [first.file, other.file];
    if (other.values.length === 0)
      throw refusal('variable', `"${other.name}" has no values.`, 'Check the file.', other.file.name);
    checkSame(
      'spacing',
      [first, other].map(({ spacing }) => spacing?.toPrecision(4) ?? 'not given'),
      files,
    );
    if (segment === undefined && other.values.length !== first.values.length) {
      const cause = `The series has ${other.values.length} values here, but ${first.values.length} in ${first.file.name}.`;
      throw refusal('files', cause, 'Cut them into samples of one length with "segment".', other.file.name);
    }
  }
}

export async function seriesSource(
  format: string,
  files: DataFile[],
  request: NamedRequest,
  readSeries: (
    file: DataFile,
    request: NamedRequest,
  ) => Promise<{ columns: Omit<Series, 'file'>[]; warnings: Warning[] }>,
): Promise<GridSource> {
  const all: Series[] = [];
  const warnings: Warning[] = [];
  for (const file of files) {
    const found = await readSeries(file, request);
    all.push(...found.columns.map((column) => ({ ...column, file })));
    warnings.push(...aboutFile(file.name, found.warnings));
  }
  checkSeries(all, request);
  const measured = ({ file, name, unit }: Series) => ({
    name: all.length > files.length ? `"${name}" in ${file.name}` : file.name,
    unit,
  });
  for (const series of all) {
    const change = changeOfUnit(measured(all[0]), measured(series));
    if (!change) continue;
    convert(series.values, change);
    warnings.push(...aboutFile(series.file.name, [change.warning]));
  }
  const length = request.segment ?? all[0].values.length;
  checkColumns(length, 'segment', 'Cut the series into shorter samples with "segment".');
  const samples = all.flatMap((series) => segmentsOf(series, length));
  const { columns, placement } = windowOf(evenFrame(1, length, request.spacing ?? all[0].spacing), request);
  const values = new Float64Array(columns.length);
  return {
    name: [request.variable].flat().join(', '),
    unit: all[0].unit,
    rows: 1,
    columns: columns.length,
    samples: samples.length,
    placement,
    warnings,
    reading: [
      formatRow(format, files),
      ['Variable', formatFirstOf(all[0].name, all.length / files.length, 'variable'), all[0].unit],
      ['Horizontal', `No map: one row of ${formatCount(length, 'point')}, in the file's order`],
      ['Samples', `${samples.length}: each is a ${request.segment ? 'segment' : 'whole series'}`],
      missingRow(all[0].missing ?? [], request),
    ],
    held: true,
    packedRows: 1,
    bytes: all.reduce((bytes, series) => bytes + series.values.byteLength, 0),
    read(visit, progress, { first, end }) {
      for (let sample = first; sample < end; sample++) {
        visit(
          values.map((_, i) => samples[sample][columns[i]]),
          sample,
        );
        progress((sample + 1 - first) / (end - first));
      }
      return Promise.resolve();
    },
  };
}
