/** Which of a table's values are missing, and which of its rows are used. */
import { alarm, caution, warningsAmong, type Warning } from '../../warning';
import { HUGE_ERROR, listedNumbers, missingTest, suspectWarning } from '../missing';
import {
  Status,
  type Label,
  type Labels,
  type NumberRole,
  type Observations,
  type ReadOptions,
} from '../observations';

import { flagOf } from './label-columns';
import { keyOf } from './names';
import { listed, quoted } from './quoting';

const RANGES: Partial<Record<NumberRole, [number, number]>> = {
  latitude: [-90, 90],
  longitude: [-360, 720],
  sigmaO: [0, Infinity],
  sigmaB: [0, Infinity],
};

export function clearMarkers(values: Float64Array | number[], options: ReadOptions): void {
  const isMissing = missingTest(options.missing);
  for (let i = 0; i < values.length; i++) if (isMissing(values[i])) values[i] = NaN;
}

/** Turns missing values into NaN, in place, and warns of those that may be. */
export function clearMissing(
  name: string,
  values: Float64Array,
  options: ReadOptions,
  role?: NumberRole,
): Warning[] {
  const isMissing = missingTest(options.missing);
  const [least, most] = (role && RANGES[role]) ?? [-Infinity, Infinity];
  let impossible = 0;
  for (let i = 0; i < values.length; i++) {
    if (isMissing(values[i])) values[i] = NaN;
    else if (values[i] < least || values[i] > most) [values[i], impossible] = [NaN, impossible + 1];
  }
  const label = `The column ${quoted(name)}`;
  const outside =
    impossible > 0 &&
    caution(
      'impossible-values',
      `${label} has values that no ${role} can have, read as missing: ${impossible}.`,
      name,
    );
  return warningsAmong(outside, suspectWarning(label, values));
}

/** The rows with a huge assigned error, found before such errors are cleared as markers. */
export function hugeErrorRows(
  errors: Float64Array | undefined,
  { missing }: ReadOptions,
  variances: boolean,
): number[] {
  const markers = listedNumbers(missing);
  const huge = variances ? HUGE_ERROR ** 2 : HUGE_ERROR;
  const rows: number[] = [];
  errors?.forEach((error, i) => error >= huge && !markers.includes(error) && rows.push(i));
  return rows;
}

const SAYS_USED = ['active', 'used', 'use', 'useflag', 'isused', 'iuse', 'analysisuseflag', 'assimilated'];
const SAYS_UNUSED = ['rejected', 'passive', 'blacklisted'];
const SAYS_FLAG =
  /^(usage|status|flag|usedin\w+|is(active|assimilated|rejected|passive)|(qc|obs|use|usage|datum|report)status\w*|(effective|pre|data)qc\d?)$/;

/** Whether a name says in so many words which rows were used. */
export const tellsUse = (key: string) => SAYS_USED.includes(key) || SAYS_UNUSED.includes(key);

export const isUseFlag = (key: string) => tellsUse(key) || SAYS_FLAG.test(key);

/** For a column that `isUseFlag`. Programs differ on what its values mean, so it is not acted on. */
export function useFlagWarnings(name: string, flags: Labels | undefined): Warning[] {
  const { names = [] } = flags ?? {};
  const unused = SAYS_UNUSED.includes(keyOf(name));
  const good = names.find((flag) => flagOf(flag) === (unused ? 0 : 1));
  const telling = unused || SAYS_USED.includes(keyOf(name));
  const allIdle = telling && good === undefined && names.some((flag) => !Number.isNaN(flagOf(flag)));
  if (names.length < 2 && !allIdle) return [];
  const example =
    telling && good !== undefined ? `, as in "goodQc": [${JSON.stringify(good)}]` : ' under "goodQc"';
  const text = `Rows are used whatever the column ${quoted(name)} says. It holds ${listed(names.map(String).sort())}. To go by it, make it "qc" in "columns", and list the good values in "data"${example}.`;
  return [caution('use-flag-ignored', text, name)];
}

const flagKey = (flag: Label) =>
  /^\d+$/.test(String(flag)) ? String(Number(flag)) : String(flag).trim().toLowerCase();

/** @param settled The flags have been acted on already. */
export function applyQc(data: Observations, { goodQc }: ReadOptions, settled = false): void {
  const {
    labels: { qc },
    status,
    warnings,
  } = data;
  if (qc && goodQc) {
    const good = qc.names.map((name) => goodQc.some((flag) => flagKey(flag) === flagKey(name)));
    qc.codes.forEach((code, i) => good[code] || (status[i] = Status.rejected));
    const rule = `${data.origins?.qc.source} is among "goodQc".`;
    data.usedRule = data.usedRule ? `${data.usedRule} Also, ${rule}` : rule;
  } else if (goodQc) {
    warnings.push(
      alarm('good-qc-unused', '"goodQc" has no effect, as no column has the role qc. Name one in "columns".'),
    );
  } else if (qc && qc.names.length > 1 && !settled) {
    const flags = listed(qc.names.map(String).sort());
    warnings.push(
      caution(
        'flags-ignored',
        `Rows are used whatever their quality flag. The flags are ${flags}. List the good ones in "data", as in "goodQc": [0].`,
      ),
    );
  }
}

/** A row that its flags let pass may still lack the value that is needed, or have been given no weight. */
export function markUnusable({ status }: Observations, hugeErrors: number[], needed: Float64Array): void {
  for (let i = 0; i < status.length; i++)
    if (status[i] === Status.used && Number.isNaN(needed[i])) status[i] = Status.missing;
  for (const i of hugeErrors) if (status[i] === Status.used) status[i] = Status.hugeError;
}
