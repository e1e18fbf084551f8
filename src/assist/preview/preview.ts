import type { Warning } from '../../data/warning';
import { RESULT_VERSION, type Finding, type Result, type Table } from '../../results/result';
import { caseWarnings } from '../../results/warnings';

/** What data files are read as. Plain data. */
export interface Preview {
  title: string;
  findings: Finding[];
  warnings: Warning[];
  tables: Table[];
  /** Why the rows could not be read, if only the file's own cells are shown. */
  refusal?: { message: string; needsColumns: boolean };
}

/** For whatever shows results. */
export const asResult = ({ title, findings, warnings, tables }: Preview): Result => ({
  version: RESULT_VERSION,
  kind: 'preview',
  title,
  findings,
  figures: [],
  tables,
  cases: [{ at: {}, values: {}, ...caseWarnings(warnings) }],
  selected: 0,
  headline: [],
  exports: [],
});
