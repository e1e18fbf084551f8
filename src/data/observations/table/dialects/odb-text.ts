/** ODB as `odc sql` prints it: with six decimals, unless it is asked for more. */
import { formatList } from '../../../../numerics/wording';
import { caution } from '../../../warning';
import { Status } from '../../observations';
import type { Dialect, OwnColumns, Unfinished } from './dialect';
import { odb } from './odb';

const STEP = 1e-6;
/** A departure below this has one digit at most. */
const ONE_DIGIT = 10 * STEP;
const TELLING_SHARE = 0.05;
/** A quantity with departures beyond this is not small, and its zeros are true ones, as with rain. */
const SMALL = 0.1;
const MOST_NAMED = 5;

function warnOfRounding({ numbers: { omb }, status, warnings }: Unfinished, own: OwnColumns): void {
  const varnos = own.labels('varno');
  const tallies = [undefined, ...(varnos?.names ?? [])].map((varno) => ({
    varno,
    rows: 0,
    short: 0,
    most: 0,
  }));
  for (let row = 0; row < omb.length; row++) {
    const size = Math.abs(omb[row]);
    if (status[row] === Status.rejected || Number.isNaN(size)) continue;
    if (size < SMALL && Math.abs(size / STEP - Math.round(size / STEP)) > 1e-6) return;
    const tally = tallies[varnos ? varnos.codes[row] + 1 : 0];
    tally.rows++;
    if (size < ONE_DIGIT) tally.short++;
    if (size > tally.most) tally.most = size;
  }
  const rounded = tallies.filter(({ rows, short, most }) => most < SMALL && short > TELLING_SHARE * rows);
  if (rounded.length === 0) return;
  const named = rounded
    .flatMap(({ varno }) => (varno === undefined ? [] : String(varno)))
    .slice(0, MOST_NAMED);
  const whose = named.length > 0 ? ` of varno ${formatList(named)}` : '';
  const text = `Six decimals leave many departures${whose} with one digit or none. Export again, with odc sql --full_precision.`;
  warnings.push(caution('few-decimals', text));
}

export const odbText: Dialect = {
  ...odb,
  format: 'ODB text',
  apply(data, own) {
    odb.apply(data, own);
    warnOfRounding(data, own);
  },
};
