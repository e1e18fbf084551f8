/** A variable of several NetCDF files as one run of samples. */
import { partOf, type Progress } from '../../numerics/progress';
import { isGzipped, readHead } from '../bytes';
import type { DataFile } from '../data-file';
import { withNetcdf } from '../netcdf';
import {
  aboutFile,
  caution,
  mergeWarnings,
  note,
  oneForEachCode,
  warningsAmong,
  type Warning,
} from '../warning';
import { headerOf, matchHeaders, type FileHeader } from './netcdf-header';
import { netcdfReading } from './netcdf-reading';
import { follow, inspectPart, judgePart, type Part } from './netcdf-values';
import { windowOf, type Window } from './region';
import { refusal, shown, type GridRequest, type GridSource } from './request';
import { selectSamples } from './select';
import { chunksOf } from './slabs';
import { changeOfUnit } from './unit-change';
import type { RangeVerdict } from './valid-values';

const SMALL_SAMPLE = 2 ** 16;

function timesOf(headers: FileHeader[], samples: number[][][]): number[][] | undefined {
  const d = headers[0].dimensions.findIndex(({ times }) => times);
  const known = headers.flatMap(({ dimensions }) => (d < 0 ? [] : (dimensions[d].times ?? [])));
  if (known.length < headers.length) return undefined;
  return samples.map((inFile, f) => inFile.map((sample) => known[f][sample[d]]));
}

function orderWarning(files: DataFile[], times: number[][] = []): Warning | false {
  const filled = times.flatMap((each, f) => (each.length > 0 ? [{ name: files[f].name, each }] : []));
  const late = filled.findIndex(({ each }, f) => f > 0 && each[0] <= (filled[f - 1].each.at(-1) ?? NaN));
  return (
    late > 0 &&
    caution(
      'files-out-of-order',
      `The files are not in order of time. ${filled[late].name} does not start after ${filled[late - 1].name} ends. The samples are taken in the ` +
        'order of the files, and a time that is repeated counts twice.',
    )
  );
}

/** A region that spans the seam falls in two when its longitudes are sorted in the other convention. */
function jumpWarning({ columns, placement: { space, rectilinear, x } }: Window): Warning | false {
  if (space !== 'sphere' || !rectilinear) return false;
  const step = (column: number) => Math.abs(x(0, column) - x(0, column - 1));
  const at = columns.findIndex(
    (_, c) => c > 1 && c < columns.length - 1 && step(c) > 5 * Math.max(step(c - 1), step(c + 1)),
  );
  return (
    at > 0 &&
    caution(
      'longitudes-jump',
      `The longitude jumps from ${shown(x(0, at - 1))} to ${shown(x(0, at))} between two columns. They are read as ` +
        'neighbours. Take one side with "region", or put the columns in order from west to east.',
    )
  );
}

const headerWarnings = ({ layout, frame, merged = 0, dimensions }: FileHeader) =>
  warningsAmong(
    layout.warning,
    ...dimensions.map(({ warning }) => warning),
    frame.moving &&
      caution(
        'moving-grid',
        `The grid moves with time (${frame.source}). It is placed as at the first time, so a point's bias mixes places.`,
      ),
    merged > 1 &&
      note(
        'versions-merged',
        `The ${merged} entries of "expver" were merged. Each value comes from the first that has one. ERA5 keeps ` +
          'its final values in 1 and its latest, provisional ones in 5. To take one, select from "expver".',
      ),
  );

/** A dimension that the file stores inside the map is read in long stretches, as a compressed chunk is. */
async function chunksFor({ file, name, order, merged, dimensions, layout }: Part['header']) {
  const stored = (await readHead(file))[0] === 0x89 ? await chunksOf(file, name) : undefined;
  if (stored) return order.map((d) => stored[d]);
  const lengths = [...(merged ? [merged] : []), ...dimensions.map(({ length }) => length)];
  return lengths.map((length, place) => (order[place] > Math.min(...layout.horizontal) ? length : 1));
}

/** Sets each part's range. Files that state the same one share a verdict, so that few are looked into. */
async function settleRanges(parts: Part[], request: GridRequest, ofFirst: RangeVerdict): Promise<Warning[]> {
  const verdicts = new Map([[JSON.stringify(parts[0].header.ranges), ofFirst]]);
  const warnings: Warning[] = [];
  for (const part of parts.filter(({ header }) => header.ranges.length > 0)) {
    const key = JSON.stringify(part.header.ranges);
    const verdict = verdicts.get(key) ?? (await judgePart(part, request));
    verdicts.set(key, verdict);
    part.range = verdict.range;
    warnings.push(...aboutFile(part.header.file.name, warningsAmong(verdict.warning)));
  }
  return warnings;
}

export async function netcdfSource(
  files: DataFile[],
  name: string,
  request: GridRequest,
  progress: Progress,
  maskFile?: DataFile,
): Promise<GridSource> {
  const [headers, shifts, fileWarnings]: [FileHeader[], number[], Warning[]] = [[], [], []];
  for (const file of files) {
    const header = await withNetcdf(file, (dataset) => headerOf(dataset, name, request));
    shifts.push(headers.length === 0 ? 0 : matchHeaders(headers[0], header));
    fileWarnings.push(...headerWarnings(header));
    // One copy of the coordinates serves all the files.
    headers.push({ ...header, frame: (headers.at(0) ?? header).frame });
    progress(headers.length / (files.length + 1));
  }
  const [{ frame, unit }] = headers;
  const { samples, warnings } = selectSamples(
    headers.map(({ dimensions }) => dimensions),
    request.select,
  );
  const count = samples.reduce((sum, each) => sum + each.length, 0);
  if (count === 0)
    throw refusal('files', `"${name}" has no samples.`, 'Give a file with at least one record.');
  const window = windowOf(frame, request);
  const { rows, outside } = window;
  const points = rows.length * window.columns.length;
  const parts: Part[] = [];
  for (const [f, placed] of headers.entries()) {
    // The parts go to other threads, which have no need of the coordinates.
    const header = { ...placed, frame: undefined };
    const change = changeOfUnit({ name: files[0].name, unit }, { name: files[f].name, unit: header.unit });
    if (change) fileWarnings.push(change.warning);
    const columns = shifts[f]
      ? window.columns.map((column) => (column + shifts[f]) % frame.columns)
      : window.columns;
    // Asking opens the file again, which many files of one small sample would notice.
    const chunks = samples[f].length > 1 || points > SMALL_SAMPLE ? await chunksFor(header) : undefined;
    const packedRows = header.horizontal.length === 2 ? chunks?.at(header.order.length - 2) : undefined;
    parts.push({
      header,
      samples: samples[f],
      window: { rows, columns, outside, packedRows },
      chunks,
      change,
    });
  }
  const filled = parts.filter((part) => part.samples.length > 0);
  const inspecting = partOf(progress, files.length / (files.length + 1), 1);
  const {
    mask,
    verdict,
    gaps,
    warnings: doubts,
  } = await inspectPart(filled[0], request, inspecting, maskFile);
  const rangeWarnings = await settleRanges(filled, request, verdict);
  const inFiles = timesOf(headers, samples);
  const times = inFiles && Float64Array.from(inFiles.flat());
  const recipe = { parts, request, mask };
  return {
    name,
    unit,
    rows: window.rows.length,
    columns: window.columns.length,
    samples: count,
    placement: window.placement,
    bytes: frame.x.values.byteLength + frame.y.values.byteLength,
    packedRows: (await isGzipped(files[0])) ? frame.rows : (filled[0].window.packedRows ?? 1),
    turned: frame.turned,
    times,
    warnings: warningsAmong(
      ...warnings,
      ...oneForEachCode(fileWarnings),
      ...mergeWarnings(rangeWarnings),
      orderWarning(files, inFiles),
      jumpWarning(window),
      ...doubts,
    ),
    reading: netcdfReading(parts, request, { frame, window, samples: count, times, mask, gaps }),
    recipe,
    read: follow(recipe),
  };
}
