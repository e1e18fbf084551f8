/** A DART obs_seq file as pyDARTdiags holds it in a data frame, saved as a table. */
import { Status, type Vertical } from '../../observations';
import { HEIGHT, MODEL_LEVEL, PRESSURE } from '../../vertical';
import { flagsOf } from '../label-columns';
import { presentOf, type Dialect, type OwnColumns, type Unfinished } from './dialect';
import { setVerticals } from './verticals';

const QC = 'DART_quality_control';
const VERTICALS = new Map<string, Vertical>([
  ['pressure (Pa)', PRESSURE],
  ['height (m)', HEIGHT],
  ['model level', MODEL_LEVEL],
  ['scale height', { label: 'Scale height', downward: false }],
]);

function apply(data: Unfinished, own: OwnColumns): void {
  data.typeIsQuantity = true;
  // The small models write a whole run to one file; the large ones, a window of observations.
  if (!own.nameOf('location')) data.cycle = 'file';
  const { oma } = data.numbers;
  flagsOf(own.labels(QC))?.forEach((qc, row) => {
    if (qc !== 0 && qc !== 2) data.status[row] = qc === 1 || qc === 3 ? Status.passive : Status.rejected;
    // The posterior forward operator failed.
    if (oma && (qc === 2 || qc === 3)) oma[row] = NaN;
  });
  if (own.nameOf(QC)) data.usedRule = `${own.nameOf(QC)} is 0 or 2.`;
  const [values, units] = [own.numbers('vertical'), own.labels('vert_unit')];
  if (!values || !units) return;
  const kinds = units.names.map((name) => VERTICALS.get(String(name)));
  setVerticals(data, values, (row) => kinds[units.codes[row]], presentOf(own, ['vertical'])[0]);
}

export const pyDartDiags: Dialect = {
  format: 'pyDARTdiags table',
  recognises: (has) => has('prior_ensemble_mean') && (has(QC) || has('obs_err_var')),
  roles: {
    background: ['prior_ensemble_mean'],
    analysis: ['posterior_ensemble_mean'],
    sigmaO: ['obs_err_var'],
    sigmaB: ['prior_ensemble_spread'],
    x: ['location'],
    qc: [QC],
  },
  numbers: ['vertical'],
  labels: [QC, 'vert_unit'],
  settlesQc: true,
  apply,
};
