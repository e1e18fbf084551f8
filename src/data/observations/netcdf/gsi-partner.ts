/** O−A, from the file of GSI's last outer loop. Its rows line up with the first loop's by their order. */
import { DataError } from '../../data-file';
import type { Dataset } from '../../netcdf';
import type { ReadOptions } from '../observations';
import { ColumnReader } from './column-reader';
import type { Contents } from './gsi-classes';
import { loopOf } from './gsi-loops';
import { countOf, readRows, realRows, selectRows } from './gsi-rows';
import { whereUsed, type VariableRows } from './variable-rows';

/** Pressure and the observed value are not among these: they change from one outer loop to the next. */
const IDENTITY = ['Station_ID', 'Observation_Type', 'Channel_Index', 'Latitude', 'Longitude'];
/** Degrees. Single precision allows no better. */
const SAME_PLACE = 1e-4;

/** A file, and those of its rows that are real observations. */
export interface Loop {
  reader: ColumnReader;
  contents: Contents;
  rows: Int32Array;
}

export function differInDate(...datasets: Dataset[]): string | undefined {
  const [first, second] = datasets.map(({ attributes }) => attributes.date_time?.toString());
  return first && second && first !== second ? `its date_time is ${second} against ${first}` : undefined;
}

function misalignment(guess: Loop, analysis: Loop): string | undefined {
  const count = guess.rows.length;
  if (analysis.rows.length !== count) return `it has ${analysis.rows.length} rows against ${count}`;
  const dates = differInDate(guess.reader.dataset, analysis.reader.dataset);
  if (dates) return dates;
  for (const name of IDENTITY) {
    const [ours, theirs] = [guess, analysis].map(({ reader, contents }) =>
      reader.labels([name], contents.count),
    );
    if (!ours) continue;
    if (!theirs) return `it has no ${name}`;
    for (let i = 0; i < count; i++) {
      const [a, b] = [ours[guess.rows[i]], theirs[analysis.rows[i]]];
      if (Object.is(a, b) || (typeof a === 'number' && Math.abs(a - Number(b)) < SAME_PLACE)) continue;
      return `in row ${analysis.rows[i] + 1}, ${name} is ${b} against ${a}`;
    }
  }
  return undefined;
}

/**
 * The options for each of the two files. Whatever is named for O−B is read from the partner for O−A, so that the two
 * are alike; `oma` and `analysis` name variables of the partner, if it has them.
 */
export function splitOptions(options: ReadOptions, partner: Dataset): [ReadOptions, ReadOptions | undefined] {
  const { oma, analysis, ...own } = options.columns ?? {};
  const named = oma ?? analysis;
  if (named && !partner.variable(named) && !partner.variable(`u_${named}`)) return [options, undefined];
  const { observation, qc, omb, background } = own;
  const departures = named ? { omb: oma, background: analysis } : { omb, background };
  const columns = { observation, qc, ...departures };
  return [
    { ...options, columns: own },
    { missing: options.missing, goodQc: qc ? options.goodQc : undefined, columns },
  ];
}

export function addAnalysis(
  variables: VariableRows[],
  guess: Loop,
  partner: Dataset,
  options: ReadOptions,
): void {
  const { file } = partner;
  const refuse = (detail: string) =>
    new DataError(
      file.name,
      `Its rows do not line up with those of ${guess.reader.dataset.file.name}: ${detail}.`,
      'Use the two files of one run of GSI, or move this one away to use O−B alone.',
    );
  const reader = new ColumnReader(partner, options);
  reader.limit(countOf(partner));
  const contents = { ...guess.contents, count: countOf(partner) };
  const rows = realRows(reader, contents);
  const fault = misalignment(guess, { reader, contents, rows });
  if (fault) throw refuse(fault);
  const analyses = readRows(reader, contents).map((all) => selectRows(all, rows));
  if (analyses.length !== variables.length) throw refuse('it holds other variables');
  variables.forEach(({ numbers, origins, status }, k) => {
    const last = analyses[k];
    numbers.oma = last.numbers.omb && whereUsed(last.numbers.omb, status, last.status);
    if (origins) origins.oma = { source: `${last.origins?.omb?.source}, in the _${loopOf(file)} file` };
  });
  guess.reader.warnings.push(
    ...reader.warnings.map((warning) => ({
      ...warning,
      text: `In ${file.name}: ${warning.text}`,
      subject: `${warning.subject} of the analysis`,
    })),
  );
}
