/** Series: the columns of tables, and one-dimensional variables that are cut into segments. */
import type { DataFile } from '../data-file';
import { aboutFile, type Warning } from '../warning';
import { evenFrame } from './coordinates';
import { windowOf } from './region';
import { checkPoints, checkSame, refusal, type GridRequest, type GridSource } from './request';

interface Series {
  file: DataFile;
  name: string;
  unit?: string;
  values: Float64Array;
  spacing?: number;
}

function segmentsOf({ file, name, values }: Series, length: number): Float64Array[] {
  if (length > values.length) {
    const cause = `"${name}" has ${values.length} values, fewer than a segment of ${length}.`;
    throw refusal('segment', cause, 'Shorten the segment.', file.name);
  }
  const count = Math.floor(values.length / length);
  return Array.from({ length: count }, (_, k) => values.subarray(k * length, (k + 1) * length));
}

function checkSeries(all: Series[], { segment, select = {} }: GridRequest): void {
  const [first] = all;
  if (Object.keys(select).length > 0)
    throw refusal('select', 'A series has no dimension to select from.', 'Remove it, or use "region".');
  for (const other of all) {
    const files = [first.file, other.file];
    if (other.values.length === 0)
      throw refusal('variable', `"${other.name}" has no values.`, 'Check the file.', other.file.name);
    checkSame(
      'unit',
      [first, other].map(({ unit }) => unit ?? 'not given'),
      files,
    );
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
  files: DataFile[],
  request: GridRequest,
  readSeries: (
    file: DataFile,
    request: GridRequest,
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
  const length = request.segment ?? all[0].values.length;
  checkPoints(length, 'segment', 'Cut the series into shorter samples with "segment".');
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
    held: all.reduce((bytes, series) => bytes + series.values.byteLength, 0),
    read(visit, progress, first, end) {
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
