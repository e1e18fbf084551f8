/** The values of one NetCDF file's samples, with all that is missing blanked. */
import type { Progress } from '../../numerics/progress';
import { indices } from '../../numerics/vectors';
import type { DataFile } from '../data-file';
import { withNetcdf, type Dataset } from '../netcdf';
import { applyRange, type ValidRange } from '../netcdf/valid-range';
import { missingTest, suspectWarning } from '../observations/missing';
import type { Conversion } from '../units';
import { warningsAmong } from '../warning';
import {
  findMask,
  masking,
  namedMask,
  shareOfZeros,
  zeroWarning,
  type Field,
  type Mask,
  type Probe,
} from './mask';
import type { FileHeader } from './netcdf-header';
import { rowsOf, type Cutout } from './region';
import { LARGE_SAMPLE, type GridRequest, type GridSource } from './request';
import { readSamples, viewOf } from './slabs';
import { convert } from './unit-change';
import { judgeRange, type RangeVerdict } from './valid-values';
import { findVariable } from './variables';

/** One file's share of a grid. It is plain data. */
export interface Part {
  header: Omit<FileHeader, 'frame'>;
  samples: number[][];
  /** In this file's own columns. */
  window: Cutout;
  /** Along each dimension in the header's order, how many entries are best read at once. */
  chunks?: number[];
  range?: ValidRange;
  change?: Conversion;
}

/** A mask, with the window in the columns of its file. */
export interface PlacedMask extends Mask {
  window: Cutout;
  /** The user has named its file, so a variable of that name in a data file does not replace it. */
  apart: boolean;
}

/** All that was settled when the files were opened, as plain data. */
export interface Recipe {
  parts: Part[];
  request: GridRequest;
  mask?: PlacedMask;
}

const fieldOf = (dataset: Dataset, { name, order, horizontal }: Part['header']): Field => ({
  dataset,
  variable: findVariable(dataset, name),
  order,
  sides: horizontal.length,
});

/** With fills and listed markers blanked. A gap in one merged entry is filled from the next. */
function* storedSamples(
  field: Field,
  part: Part,
  samples: number[][],
  { missing }: GridRequest,
): Generator<Probe> {
  const { header, window, chunks } = part;
  const isMissing = missingTest(missing);
  const view = viewOf(
    field.variable,
    indices(field.order.length).map((d) => field.order.indexOf(d)),
  );
  const entries = header.merged
    ? indices(header.merged).map((entry) => samples.map((sample) => [entry, ...sample]))
    : [samples];
  const [first, ...others] = entries.map((each) => readSamples(view, each, window, chunks));
  let next = 0;
  for (const values of first) {
    for (const other of others) {
      const spare = other.next().value ?? values;
      for (let i = 0; i < values.length; i++) if (isMissing(values[i])) values[i] = spare[i];
    }
    for (let i = 0; i < values.length; i++) if (isMissing(values[i])) values[i] = NaN;
    yield { sample: entries[0][next++], values };
  }
}

/** Lends the file that holds a mask, which is mostly the open one. */
async function withHome<Result>(
  dataset: Dataset,
  file: DataFile,
  use: (home: Dataset) => Result,
): Promise<Result> {
  return file.path === dataset.file.path ? use(dataset) : withNetcdf(file, use);
}

function readPart(
  part: Part,
  samples: number[][],
  { request, mask }: Omit<Recipe, 'parts'>,
  visit: (values: Float64Array) => void,
): Promise<void> {
  const { header, range, change } = part;
  return withNetcdf(header.file, (dataset) => {
    const field = fieldOf(dataset, header);
    // ROMS may write its grid into the first file only.
    const elsewhere = mask && (mask.apart || !dataset.variable(mask.name)) ? mask : undefined;
    return withHome(dataset, elsewhere?.file ?? header.file, (home) => {
      const hide = mask && masking(mask, home, field, (elsewhere ?? part).window);
      for (const { sample, values } of storedSamples(field, part, samples, request)) {
        if (range) applyRange(values, range);
        hide?.(values, sample);
        if (change) convert(values, change);
        visit(values);
      }
    });
  });
}

export function follow({ parts, request, mask }: Recipe): GridSource['read'] {
  return async (visit, progress, { first, end, rows }) => {
    const cut = <Placed extends { window: Cutout }>(each: Placed) => ({
      ...each,
      window: rowsOf(each.window, rows),
    });
    let offset = 0;
    for (const part of parts) {
      let sample = Math.max(first, offset);
      const wanted = part.samples.slice(sample - offset, Math.max(0, end - offset));
      offset += part.samples.length;
      if (wanted.length === 0) continue;
      await readPart(cut(part), wanted, { request, mask: mask && cut(mask) }, (values) => {
        visit(values, sample++);
        progress((sample - first) / (end - first));
      });
    }
  };
}

/** A large grid is judged on so many points, in so many stripes that are spread evenly over it. */
const CHECKED = { points: 2 ** 20, stripes: 32 };

function checkedPart(part: Part): Part {
  const { window } = part;
  const [rows, columns] = [window.rows.length, window.columns.length];
  if (rows * columns <= LARGE_SAMPLE) return part;
  const stripes = Math.min(CHECKED.stripes, Math.ceil(CHECKED.points / columns / 2), rows >> 1);
  const height = Math.max(2, Math.floor(CHECKED.points / columns / stripes));
  const taken = indices(stripes).flatMap((k) =>
    indices(height, Math.floor(((k + 0.5) * rows) / stripes - height / 2)),
  );
  return { ...part, window: rowsOf(window, taken) };
}

/** Judges a further file's range on its first sample. */
export function judgePart(part: Part, request: GridRequest): Promise<RangeVerdict> {
  const { header, samples } = part;
  return withNetcdf(header.file, (dataset) => {
    const [{ values }] = storedSamples(
      fieldOf(dataset, header),
      checkedPart(part),
      samples.slice(0, 1),
      request,
    );
    return judgeRange(header.name, header.ranges, values, request.validRange);
  });
}

/** Chooses the mask and judges the range on a file's first sample, and on its last where that is in doubt. */
export function inspectPart(whole: Part, request: GridRequest, progress: Progress, maskFile?: DataFile) {
  const part = checkedPart(whole);
  const { header, samples, window } = part;
  return withNetcdf(header.file, (dataset) =>
    withHome(dataset, maskFile ?? header.file, (home) => {
      const field = fieldOf(dataset, header);
      const probe = (k: number) => [...storedSamples(field, part, [samples[k]], request)];
      const [first] = probe(0);
      progress(0.2);
      let both: Probe[] | undefined;
      const probes = () => (both ??= [first, ...(samples.length > 1 ? probe(samples.length - 1) : [])]);
      const wanted = request.mask ?? true;
      const found = wanted === true ? findMask(field, window, probes) : undefined;
      const mask = typeof wanted === 'boolean' ? found : namedMask(wanted, home, field, window, probes());
      progress(0.7);
      if (mask) masking(mask, home, field, window)(first.values, first.sample);
      const verdict = judgeRange(header.name, header.ranges, first.values, request.validRange);
      if (verdict.range) applyRange(first.values, verdict.range);
      const zerosIn = (some: Probe[]) =>
        shareOfZeros(
          some.map(({ values }) => values),
          window.columns.length,
        );
      const zeros = zerosIn([first]) && zerosIn(probes());
      return {
        mask: mask && { ...mask, window: whole.window, apart: maskFile !== undefined },
        verdict,
        gaps: {
          points: first.values.reduce((count, value) => count + Number(Number.isNaN(value)), 0),
          rows: window.rows.length,
        },
        warnings: warningsAmong(
          mask?.warning,
          suspectWarning(
            `In ${part === whole ? '' : 'part of '}the first sample, ${header.name}`,
            first.values,
            'point',
          ),
          zeros > 0 && zeroWarning(field.variable, zeros),
        ),
      };
    }),
  );
}
