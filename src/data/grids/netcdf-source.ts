/** A variable of several NetCDF files as one run of samples. */
import { readHead } from '../bytes';
import type { DataFile } from '../data-file';
import { textAttribute, withNetcdf, type Dataset } from '../netcdf';
import { missingTest, suspectWarning } from '../observations/missing';
import { alarm, caution, warningsAmong, type Warning } from '../warning';
import { timeScaleOf } from './calendar';
import { evenFrame, frameOf, sameFrame, type Frame } from './coordinates';
import { describeDimension, findVariable, sampleDimensions, type Dimension } from './dimensions';
import { windowOf, type Window } from './region';
import { checkSame, refusal, type GridRequest, type GridSource } from './request';
import { selectSamples } from './select';
import { chunksOf, readSamples } from './slabs';

interface FileHeader {
  file: DataFile;
  unit?: string;
  dimensions: Dimension[];
  frame: Frame;
  /** Time, where it is among the two dimensions that are taken as horizontal. */
  misplaced?: string;
}

interface FileSamples {
  file: DataFile;
  samples: number[][];
  chunks?: number[];
}

function headerOf(dataset: Dataset, name: string, { region, spacing }: GridRequest): FileHeader {
  const variable = findVariable(dataset, name);
  const dimensions = sampleDimensions(dataset, variable);
  const outer = dimensions.length;
  const frame = frameOf(dataset, variable, outer, Boolean(region?.longitude ?? region?.latitude));
  if (frame.rows * frame.columns === 0)
    throw refusal(
      'variable',
      `"${name}" has no points.`,
      'Check how the file was written.',
      dataset.file.name,
    );
  return {
    file: dataset.file,
    unit: textAttribute(variable, 'units') || undefined,
    dimensions,
    frame: spacing === undefined ? frame : evenFrame(frame.rows, frame.columns, spacing),
    misplaced: variable.dimensions.find(
      (_, d) => d >= outer && variable.shape.length > 1 && describeDimension(dataset, variable, d).isTime,
    ),
  };
}

const TRAITS: Record<string, (header: FileHeader) => string> = {
  grid: ({ frame }) => `${frame.rows} × ${frame.columns}`,
  unit: ({ unit }) => unit ?? 'not given',
  'layout of samples': ({ dimensions }) =>
    `(${dimensions.map(({ name, isTime }) => (isTime ? 'time' : name)).join(', ')})`,
  calendar: ({ dimensions }) => timeScaleOf(dimensions.find(({ isTime }) => isTime)?.calendar ?? 'standard'),
};

function checkMatch(first: FileHeader, other: FileHeader): void {
  for (const [what, trait] of Object.entries(TRAITS))
    checkSame(what, [trait(first), trait(other)], [first.file, other.file]);
  if (sameFrame(first.frame, other.frame)) return;
  const cause = `The files do not match: the grid has other coordinates here than in ${first.file.name}.`;
  throw refusal('files', cause, 'Give files on one grid.', other.file.name);
}

function timesOf(headers: FileHeader[], samples: number[][][]): number[][] | undefined {
  const d = headers[0].dimensions.findIndex(({ times }) => times);
  const known = headers.flatMap(({ dimensions }) => (d < 0 ? [] : (dimensions[d].times ?? [])));
  if (known.length < headers.length) return undefined;
  return samples.map((inFile, f) => inFile.map((sample) => known[f][sample[d]]));
}

function orderWarnings({ misplaced }: FileHeader, files: DataFile[], times: number[][] = []): Warning[] {
  const filled = times.flatMap((each, f) => (each.length > 0 ? [{ name: files[f].name, each }] : []));
  const late = filled.findIndex(({ each }, f) => f > 0 && each[0] <= (filled[f - 1].each.at(-1) ?? NaN));
  return warningsAmong(
    late > 0 &&
      caution(
        'files-out-of-order',
        `${filled[late].name} does not start after ${filled[late - 1].name} ends. The samples are taken in the ` +
          'order of the files, and a time that is repeated counts twice.',
      ),
    misplaced &&
      alarm(
        'time-as-horizontal',
        `"${misplaced}" looks like time, but is read as horizontal, being one of the last two dimensions.`,
      ),
  );
}

function reader(
  parts: FileSamples[],
  name: string,
  window: Window,
  { missing }: GridRequest,
): GridSource['read'] {
  const isMissing = missingTest(missing);
  return async (visit, progress, first, end) => {
    let offset = 0;
    for (const { file, samples, chunks } of parts) {
      let sample = Math.max(first, offset);
      const wanted = samples.slice(sample - offset, Math.max(0, end - offset));
      offset += samples.length;
      if (wanted.length === 0) continue;
      await withNetcdf(file, (dataset) => {
        for (const values of readSamples(findVariable(dataset, name), wanted, window, chunks)) {
          for (let i = 0; i < values.length; i++) if (isMissing(values[i])) values[i] = NaN;
          visit(values, sample++);
          progress((sample - first) / (end - first));
        }
      });
    }
  };
}

export async function netcdfSource(
  files: DataFile[],
  name: string,
  request: GridRequest,
): Promise<GridSource> {
  const headers: FileHeader[] = [];
  for (const file of files) {
    const header = await withNetcdf(file, (dataset) => headerOf(dataset, name, request));
    const first = headers.at(0) ?? header;
    checkMatch(first, header);
    // One copy of the coordinates serves all the files.
    headers.push({ ...header, frame: first.frame });
  }
  const { samples, warnings } = selectSamples(
    headers.map(({ dimensions }) => dimensions),
    request.select,
  );
  const count = samples.reduce((sum, each) => sum + each.length, 0);
  if (count === 0)
    throw refusal('files', `"${name}" has no samples.`, 'Give a file with at least one record.');
  const window = windowOf(headers[0].frame, request);
  const parts: FileSamples[] = [];
  for (const [f, file] of files.entries()) {
    const chunked = samples[f].length > 1 && (await readHead(file))[0] === 0x89;
    parts.push({ file, samples: samples[f], chunks: chunked ? await chunksOf(file, name) : undefined });
  }
  const read = reader(parts, name, window, request);
  const times = timesOf(headers, samples);
  warnings.push(...orderWarnings(headers[0], files, times));
  const inspect = (values: Float64Array) => {
    const doubt = suspectWarning(`In the first sample, ${name}`, values, 'point');
    if (doubt) warnings.push(doubt);
  };
  await read(inspect, () => undefined, 0, 1);
  return {
    name,
    unit: headers[0].unit,
    rows: window.rows.length,
    columns: window.columns.length,
    samples: count,
    placement: window.placement,
    times: times && Float64Array.from(times.flat()),
    warnings,
    read,
  };
}
