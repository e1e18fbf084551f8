/** MET's `.stat` files, whose header names only the columns that all types of line share. */
import { DataError, type DataFile } from '../../data-file';
import type { TableLayout } from './layout';
import { listed } from './quoting';

/** How an MPR line goes on after LINE_TYPE. Only the columns after these have changed since version 6. */
const PAIR_COLUMNS = 'TOTAL INDEX OBS_SID OBS_LAT OBS_LON OBS_LVL OBS_ELV FCST OBS'.split(' ');
const WRITE_PAIRS = 'Run Point-Stat with mpr = BOTH in output_flag, and give its _mpr.txt file.';

export function noPairsError(file: DataFile, lineTypes: string[]): DataError {
  const cause = `This is MET output of the line types ${listed(lineTypes)}. It has no matched pairs (MPR), and sums cannot be taken apart again.`;
  return new DataError(file.name, cause, WRITE_PAIRS);
}

/** The layout of the MPR lines, if this is a `.stat` file. */
export function withMatchedPairs(file: DataFile, layout: TableLayout): TableLayout {
  const { names } = layout;
  if (names[0] !== 'VERSION' || names.at(-1) !== 'LINE_TYPE') return layout;
  // DESC came with version 6.
  if (!names.includes('DESC'))
    throw new DataError(
      file.name,
      'This is a .stat file of MET 5 or older, which does not name its columns.',
      WRITE_PAIRS,
    );
  const only = { column: names.length - 1, text: 'MPR' };
  const sample = layout.sample.filter((row) => row[only.column] === only.text);
  return { ...layout, names: [...names, ...PAIR_COLUMNS], sample, only };
}

/** The types of the first lines, if this is one of MET's tables. */
export function lineTypesOf({ names, sample }: TableLayout): string[] {
  const column = names.includes('FCST_VAR') ? names.indexOf('LINE_TYPE') : -1;
  return [...new Set(sample.flatMap((row) => row[column] ?? []))];
}
