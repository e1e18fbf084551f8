/** Works out a table's departures, and which of its rows are used. */
import { quoteList } from '../../suggest';
import { alarm, caution, warningsAmong, type Warning } from '../../warning';
import { HUGE_ERROR, listedNumbers, missingTest, suspectWarning } from '../missing';
import { Status, type Label, type NumberRole, type Observations, type ReadOptions } from '../observations';

type Numbers = Partial<Record<NumberRole, Float64Array>>;

const RANGES: Partial<Record<NumberRole, [number, number]>> = {
  latitude: [-90, 90],
  longitude: [-360, 720],
  sigmaO: [0, Infinity],
  sigmaB: [0, Infinity],
};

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
  const label = `The column ${JSON.stringify(name)}`;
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
export function hugeErrorRows(sigmaO: Float64Array | undefined, { missing }: ReadOptions): number[] {
  const listed = listedNumbers(missing);
  const rows: number[] = [];
  sigmaO?.forEach((sigma, i) => sigma >= HUGE_ERROR && !listed.includes(sigma) && rows.push(i));
  return rows;
}

export function withDepartures({ background, analysis, ...numbers }: Numbers): Observations['numbers'] {
  const less = (a?: Float64Array, b?: Float64Array) => b && a?.map((value, i) => value - b[i]);
  const unknown = () => new Float64Array(numbers.observation?.length ?? 0).fill(NaN);
  const omb = numbers.omb ?? less(numbers.observation, background) ?? unknown();
  const observation = numbers.observation ?? background?.map((value, i) => value + omb[i]);
  const oma = numbers.oma ?? less(observation, analysis);
  return { ...numbers, omb, ...(observation && { observation }), ...(oma && { oma }) };
}

const flagKey = (flag: Label) =>
  /^\d+$/.test(String(flag)) ? String(Number(flag)) : String(flag).trim().toLowerCase();

export function applyQc({ labels: { qc }, status, warnings }: Observations, { goodQc }: ReadOptions): void {
  if (qc && goodQc) {
    const good = qc.names.map((name) => goodQc.some((flag) => flagKey(flag) === flagKey(name)));
    qc.codes.forEach((code, i) => good[code] || (status[i] = Status.rejected));
  } else if (goodQc) {
    warnings.push(
      alarm('good-qc-unused', '"goodQc" has no effect, as no column has the role qc. Name one in "columns".'),
    );
  } else if (qc && qc.names.length > 1) {
    const flags = quoteList(qc.names.map(String).sort(), 'and');
    warnings.push(
      caution(
        'flags-ignored',
        `The quality flags are ${flags}, and rows are used whatever their flag. List the good ones in "data", as in "goodQc": [0].`,
      ),
    );
  }
}

/** A row that its flags let pass may still lack the value that is needed, or have been given no weight. */
export function markUnusable(
  { status, numbers }: Observations,
  hugeErrors: number[],
  needed = numbers.omb,
): void {
  for (let i = 0; i < status.length; i++)
    if (status[i] === Status.used && Number.isNaN(needed[i])) status[i] = Status.missing;
  for (const i of hugeErrors) if (status[i] === Status.used) status[i] = Status.hugeError;
}
